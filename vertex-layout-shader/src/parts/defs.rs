//! What is known of the names in conditions.

use std::collections::{HashMap, HashSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Def {
    Off,
    On,
    Value(String),
    Unknown,
}

impl Def {
    /// Only a word or a number is a value, so that none can end a declaration or start another.
    pub(super) fn with_value(value: &str) -> Option<Self> {
        let is_plain = !value.is_empty()
            && value
                .chars()
                .all(|c| c.is_alphanumeric() || "_.+-".contains(c));
        is_plain.then(|| Self::Value(value.into()))
    }
}

pub(super) struct Defs {
    named: HashMap<String, Def>,
    /// The names that are listed without a value, even if they are also listed with one.
    features: HashSet<String>,
    otherwise: Def,
}

impl Defs {
    /// With a list, a name that it lacks is off. Without one, nothing is known.
    pub(super) fn new(list: Option<&[&str]>) -> Result<Self, String> {
        let (mut named, mut features) = (HashMap::new(), HashSet::new());
        for entry in list.unwrap_or_default() {
            let (name, def) = match entry.split_once('=') {
                Some((name, value)) => (name.trim(), Def::with_value(value.trim())),
                None => (entry.trim(), Some(Def::On)),
            };
            let is_name = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
            let Some(def) = def.filter(|_| is_name) else {
                return Err(format!(
                    "`defs` has {entry:?}; write a name, as in \"SKINNED\", or one with a number, as in \"LIGHTS=8\""
                ));
            };
            if def == Def::On {
                features.insert(name.to_owned());
            } else if named
                .insert(name.to_owned(), def.clone())
                .is_some_and(|earlier| earlier != def)
            {
                return Err(format!(
                    "`defs` has `{name}` twice, with different values; keep one"
                ));
            }
        }
        for name in &features {
            named.entry(name.clone()).or_insert(Def::On);
        }
        Ok(Self {
            named,
            features,
            otherwise: if list.is_some() {
                Def::Off
            } else {
                Def::Unknown
            },
        })
    }

    pub(super) fn get(&self, name: &str) -> &Def {
        self.named.get(name).unwrap_or(&self.otherwise)
    }

    pub(super) fn is_feature(&self, name: &str) -> bool {
        self.features.contains(name)
    }

    /// Replaces any earlier values.
    pub(super) fn extend(&mut self, defs: HashMap<String, Def>) {
        self.named.extend(defs);
    }

    /// Follows a `#define` or an `#undef`. A name that has had two values has no single one to
    /// stand for.
    pub(super) fn set(&mut self, name: &str, def: Def) {
        let is_changed = matches!(self.named.get(name), Some(earlier @ (Def::Value(_) | Def::Unknown)) if *earlier != def);
        self.named
            .insert(name.into(), if is_changed { Def::Unknown } else { def });
    }
}
