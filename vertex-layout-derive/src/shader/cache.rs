//! Parses each file once, however many assertions name it.
//!
//! An editor keeps this library loaded for hours, and a file's time of change can be too coarse. So
//! each assertion reads the file again, and an entry serves only the very text that it was made of.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use vertex_layout_shader::{Failure, ParsedShader, Part, Parts, Spirv};

use super::file::File;

/// For each key, the latest texts and what was made of them.
struct Cache<T>(Mutex<BTreeMap<String, Entry<T>>>);

struct Entry<T> {
    texts: Vec<Vec<u8>>,
    made: Result<Arc<T>, Failure>,
}

static WHOLE_FILES: Cache<ParsedShader> = Cache::new();
static PARTS: Cache<Part> = Cache::new();
static LISTS: Cache<Parts> = Cache::new();
static SPIRV: Cache<Spirv> = Cache::new();

pub(super) fn whole(file: &File) -> Result<ParsedShader, Failure> {
    WHOLE_FILES
        .get([file], None, || ParsedShader::parse(&file.name, &file.text))
        .map(Arc::unwrap_or_clone)
}

pub(super) fn parts(files: &[File], defs: Option<&[&str]>) -> Result<Arc<Parts>, Failure> {
    let part = |file: &File| PARTS.get([file], None, || Part::new(&file.name, &file.text));
    LISTS.get(files, defs, || {
        Parts::new(files.iter().map(part).collect::<Result<_, _>>()?, defs)
    })
}

pub(super) fn spirv(file: &File<Vec<u8>>) -> Result<ParsedShader, Failure> {
    SPIRV
        .get([file], None, || Spirv::parse(&file.name, &file.text))
        .map(ParsedShader::Spirv)
}

impl<T> Cache<T> {
    const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    fn get<'a, C: AsRef<[u8]> + 'a>(
        &self,
        files: impl IntoIterator<Item = &'a File<C>>,
        defs: Option<&[&str]>,
        make: impl FnOnce() -> Result<T, Failure>,
    ) -> Result<Arc<T>, Failure> {
        let (names, texts): (Vec<_>, Vec<_>) = files
            .into_iter()
            .map(|file| ((&file.path, &file.name), file.text.as_ref()))
            .unzip();
        let key = format!("{names:?} {defs:?}");
        let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(entry) = entries
            .get(&key)
            .filter(|entry| entry.texts.iter().eq(texts.iter().copied()))
        {
            return entry.made.clone();
        }
        let made = make().map(Arc::new);
        entries.insert(
            key,
            Entry {
                texts: texts.into_iter().map(Vec::from).collect(),
                made: made.clone(),
            },
        );
        made
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file(name: &str, member: &str) -> File {
        File {
            name: name.into(),
            path: name.into(),
            text: format!("struct S {{ {member}: f32 }}"),
        }
    }

    fn member(source: Result<ParsedShader, Failure>) -> String {
        source
            .unwrap()
            .read_struct("S", |block| block.members[0].name.into())
            .unwrap()
    }

    #[test]
    fn a_text_is_parsed_once() {
        let (cache, mut parses) = (Cache::new(), 0);
        for member in ["a", "a", "b", "b", "b"] {
            let parse = || {
                parses += 1;
                Ok(())
            };
            cache
                .get([&file("once.wgsl", member)], None, parse)
                .unwrap();
        }
        assert_eq!(parses, 2);
    }

    #[test]
    fn an_edit_of_the_same_length_is_seen_by_the_same_process() {
        for name in ["a", "b", "a"] {
            assert_eq!(member(whole(&file("edited.wgsl", name))), name);
            assert_eq!(
                member(parts(&[file("edited.wgsl", name)], Some(&[])).map(ParsedShader::Parts)),
                name
            );
        }
    }
}
