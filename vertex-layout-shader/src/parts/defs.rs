//! What is known about the names in conditions, from the user's `defs` and from `#define` lines.

use std::collections::{BTreeSet, HashMap, HashSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Def {
    Off,
    On,
    Value(String),
    Unknown,
}

impl Def {
    /// Only a word or a number is a value, so that none can end a declaration or start another.
    pub(super) fn with_value(value: &str) -> Option<Self> {
        let is_allowed = |c: char| c.is_alphanumeric() || "_.+-".contains(c);
        let is_plain = !value.is_empty() && value.chars().all(is_allowed);
        is_plain.then(|| Self::Value(value.into()))
    }
}

#[derive(Clone)]
pub(crate) struct Defs {
    named: HashMap<String, Def>,
    /// The names in the user's list.
    pub(crate) listed: BTreeSet<String>,
    /// The names that are listed without a value, even if they are also listed with one.
    features: HashSet<String>,
    /// The state of any name that is not in `named`.
    default: Def,
}

impl Defs {
    /// With a list, a name that it lacks is off. Without one, nothing is known.
    pub(crate) fn new(list: Option<&[&str]>) -> Result<Self, String> {
        let mut named = HashMap::new();
        let mut features = HashSet::new();
        for entry in list.unwrap_or_default() {
            let (name, def) = parse_entry(entry)?;
            if def == Def::On {
                features.insert(name.to_owned());
                continue;
            }
            if named.get(name).is_some_and(|earlier| *earlier != def) {
                return Err(format!(
                    "`defs` has `{name}` twice, with different values; keep one"
                ));
            }
            named.insert(name.to_owned(), def);
        }
        for name in &features {
            named.entry(name.clone()).or_insert(Def::On);
        }
        Ok(Self {
            listed: named.keys().cloned().collect(),
            named,
            features,
            default: if list.is_some() {
                Def::Off
            } else {
                Def::Unknown
            },
        })
    }

    pub(crate) fn get(&self, name: &str) -> &Def {
        self.named.get(name).unwrap_or(&self.default)
    }

    pub(super) fn is_feature(&self, name: &str) -> bool {
        self.features.contains(name)
    }

    /// Replaces any earlier values.
    pub(super) fn extend(&mut self, defs: HashMap<String, Def>) {
        self.named.extend(defs);
    }

    /// Follows a `#define` or an `#undef`. Values are substituted only after all lines are read, so
    /// a name that changes its value becomes unknown.
    pub(super) fn set(&mut self, name: &str, mut def: Def) {
        if let Some(earlier @ (Def::Value(_) | Def::Unknown)) = self.named.get(name) {
            if *earlier != def {
                def = Def::Unknown;
            }
        }
        self.named.insert(name.into(), def);
    }
}

/// Reads `"NAME"` or `"NAME=8"`.
fn parse_entry(entry: &str) -> Result<(&str, Def), String> {
    let mut pieces = entry.splitn(2, '=').map(str::trim);
    let name = pieces.next().unwrap_or_default();
    let def = pieces.next().map_or(Some(Def::On), Def::with_value);
    let is_name = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    match def {
        Some(def) if is_name => Ok((name, def)),
        _ => Err(format!(
            "`defs` has {entry:?}; write a name, as in \"SKINNED\", or one with a number, as in \
             \"LIGHTS=8\""
        )),
    }
}
