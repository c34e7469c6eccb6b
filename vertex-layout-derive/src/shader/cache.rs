//! Parses each file once, however many macros name it.
//!
//! An editor keeps this library loaded for hours, and a file's time of change can be too coarse. So
//! each macro reads the file again, and a cached result is used only if the contents are the same.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use vertex_layout_shader::{Failure, ParsedShader, Part, Parts, Spirv};

use super::file::File;

/// For each list of paths and `defs`, the latest result.
struct Cache<T>(Mutex<BTreeMap<String, Cached<T>>>);

struct Cached<T> {
    /// The contents of the files when they were parsed.
    contents: Vec<Vec<u8>>,
    result: Result<Arc<T>, Failure>,
}

static WHOLE_FILES: Cache<ParsedShader> = Cache::new();
static PARTS: Cache<Part> = Cache::new();
static LISTS: Cache<Parts> = Cache::new();
static SPIRV: Cache<Spirv> = Cache::new();

pub(super) fn whole(file: &File) -> Result<ParsedShader, Failure> {
    let parse = || ParsedShader::parse(&file.name, &file.contents);
    let shader = WHOLE_FILES.get([file], None, parse)?;
    Ok(Arc::unwrap_or_clone(shader))
}

pub(super) fn parts(files: &[File], defs: Option<&[&str]>) -> Result<Arc<Parts>, Failure> {
    LISTS.get(files, defs, || {
        let list = files.iter().map(part).collect::<Result<_, _>>()?;
        Parts::new(list, defs)
    })
}

fn part(file: &File) -> Result<Arc<Part>, Failure> {
    PARTS.get([file], None, || Part::new(&file.name, &file.contents))
}

pub(super) fn spirv(file: &File<Vec<u8>>) -> Result<ParsedShader, Failure> {
    let module = SPIRV.get([file], None, || Spirv::parse(&file.name, &file.contents))?;
    Ok(ParsedShader::Spirv(module))
}

impl<T> Cache<T> {
    const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    fn get<'a, C: AsRef<[u8]> + 'a>(
        &self,
        files: impl IntoIterator<Item = &'a File<C>>,
        defs: Option<&[&str]>,
        parse: impl FnOnce() -> Result<T, Failure>,
    ) -> Result<Arc<T>, Failure> {
        let mut key = format!("{defs:?}");
        let mut contents = Vec::new();
        for file in files {
            key += &format!(" {:?} {:?}", file.path, file.name);
            contents.push(file.contents.as_ref());
        }

        let mut results = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let current = results.get(&key).filter(|it| it.contents == contents);
        if let Some(cached) = current {
            return cached.result.clone();
        }
        let result = parse().map(Arc::new);
        let cached = Cached {
            contents: contents.into_iter().map(Vec::from).collect(),
            result: result.clone(),
        };
        results.insert(key, cached);
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file(name: &str, member: &str) -> File {
        File {
            name: name.into(),
            path: name.into(),
            contents: format!("struct S {{ {member}: f32 }}"),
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
        let cache = Cache::new();
        let mut parses = 0;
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
