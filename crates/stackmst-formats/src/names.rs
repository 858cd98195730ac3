//! Names that are probably meant to be one, and names that are probably meant to be none.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use stackmst_graph::{Cost, EdgeId, Instance, UnionFind, VertexId};
use unicode_normalization::UnicodeNormalization;

use crate::error::{ReadError, invalid, quote, quote_some};
use crate::value::missing_words;

/// The most pairs of twins that a note names.
const NAMED_TWINS: usize = 3;
/// The most pairs of names that the search for a typo compares: some hundredths of a second.
const COMPARED_PAIRS: usize = 200_000;
/// A typo is one slip in so many letters, and at most [`MOST_SLIPS`]. Short codes differ on purpose.
const LETTERS_PER_SLIP: usize = 4;
const MOST_SLIPS: usize = 2;
/// No longer name is searched for slips, which takes quadratic time.
const LONGEST_COMPARED: usize = 60;

/// The vertex with this name, or else with the same name in another Unicode form: `é` is one
/// character or two, depending on the program that saved it.
pub(crate) fn find_vertex(instance: &Instance, name: &str) -> Option<VertexId> {
    let find = |form: String| instance.find_vertex(&form);
    instance.find_vertex(name).or_else(|| match name.is_ascii() {
        true => None,
        false => find(name.nfc().collect()).or_else(|| find(name.nfd().collect())),
    })
}

/// The vertex that a site names. pandas and GIS programs write 7 as `7.0` in a column that has gaps.
pub(crate) fn find_site(instance: &Instance, name: &str) -> Option<VertexId> {
    find_vertex(instance, name).or_else(|| match name.strip_suffix(".0") {
        Some(whole) => instance.find_vertex(whole).filter(|_| is_numeral(whole)),
        None if is_numeral(name) => instance.find_vertex(&format!("{name}.0")),
        None => None,
    })
}

/// Whether `name` is a whole number in its usual spelling.
#[inline]
pub(crate) fn is_numeral(name: &str) -> bool {
    matches!(name.as_bytes(), [b'0'] | [b'1'..=b'9', ..])
        && name.bytes().all(|byte| byte.is_ascii_digit())
}

/// Puts into `form` what remains of a name without case, spaces and the spelling of a number.
fn fold(name: &str, form: &mut Vec<u8>) {
    form.clear();
    if name.is_ascii() {
        form.extend_from_slice(name.as_bytes());
        form.make_ascii_lowercase();
        form.retain(|&byte| byte > b' ');
    } else {
        let unseen =
            |c: char| c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}');
        let seen = name.nfkc().filter(|&c| !unseen(c)).flat_map(char::to_lowercase);
        form.extend(seen.collect::<String>().bytes());
    }
    let sign = usize::from(form.starts_with(b"-"));
    if matches!(form.get(sign), Some(b'0'..=b'9' | b'.' | b'+'))
        && let Ok(Ok(number)) = str::from_utf8(&form[sign..]).map(str::parse::<Cost>)
    {
        form.truncate(sign);
        form.extend(number.to_string().bytes());
    }
}

/// Pairs of vertices whose names [`fold`] to the same. Takes linear time.
fn twins(instance: &Instance) -> Vec<[VertexId; 2]> {
    // Most large files number their vertices. A numeral is its own form, so it needs no hash.
    if instance.is_numbered() {
        return Vec::new();
    }
    let (mut form, mut pairs, mut hashed) = (Vec::new(), Vec::new(), Vec::new());
    for vertex in instance.vertices().filter(|&vertex| !is_numeral(instance.name(vertex))) {
        fold(instance.name(vertex), &mut form);
        let numeral = form.first().filter(|first| first.is_ascii_digit()).and_then(|_| {
            instance.find_vertex(str::from_utf8(&form).ok().filter(|form| is_numeral(form))?)
        });
        match numeral {
            Some(twin) => pairs.push([twin, vertex]),
            None => hashed.push((FxBuildHasher.hash_one(&form) as u32, vertex)),
        }
    }
    let mut first_of = FxHashMap::default();
    for vertex in sharing_a_hash(&hashed) {
        fold(instance.name(vertex), &mut form);
        let first = *first_of.entry(form.clone()).or_insert(vertex);
        pairs.extend((first != vertex).then_some([first, vertex]));
    }
    pairs
}

/// The vertices whose hash occurs twice. A filter of bits, which fits the cache where a table of
/// all hashes would not, leaves few to look up.
fn sharing_a_hash(hashed: &[(u32, VertexId)]) -> impl Iterator<Item = VertexId> {
    /// One word for each four names lets about a name in 70 through.
    const NAMES_PER_WORD: usize = 4;
    let mut filter = vec![0u64; hashed.len() / NAMES_PER_WORD + 1];
    let mut suspects = FxHashSet::default();
    for &(hash, _) in hashed {
        let at = (u64::from(hash) * filter.len() as u64) >> u32::BITS;
        let (word, bits) = (&mut filter[at as usize], 1 << (hash % 64) | 1 << (hash / 64 % 64));
        if *word & bits == bits {
            suspects.insert(hash);
        }
        *word |= bits;
    }
    hashed.iter().filter(move |(hash, _)| suspects.contains(hash)).map(|&(_, vertex)| vertex)
}

fn both(instance: &Instance, pair: [VertexId; 2]) -> String {
    let [a, b] = pair.map(|vertex| quote(instance.name(vertex)));
    format!("{a} and {b}")
}

/// Notes on twins, such as `Oslo` and `oslo` or `7` and `7.0`, and on names such as `NA`.
pub(crate) fn notes(instance: &Instance) -> impl Iterator<Item = String> {
    let pairs = twins(instance);
    let on_twins = pairs.split_first().map(|(&first, rest)| {
        let first = both(instance, first);
        let mut note = format!("{first} are two vertices, since names are compared exactly");
        for &pair in rest.iter().take(NAMED_TWINS - 1) {
            note += &format!("; so are {}", both(instance, pair));
        }
        if pairs.len() > NAMED_TWINS {
            note += &format!("; so are {} more pairs", pairs.len() - NAMED_TWINS);
        }
        note
    });
    let odd = quote_some(missing_words().filter(|word| instance.find_vertex(word).is_some()));
    let on_missing = (!odd.is_empty()).then(|| {
        format!("a vertex is named {odd}; if that stands for a missing end, remove its edges")
    });
    on_twins.into_iter().chain(on_missing)
}

/// A hint for an unbounded revenue: two names that look like one, and whose merging would join the
/// ends of one of these blue `edges`, or at least two red components.
pub fn likely_typo(instance: &Instance, edges: &[EdgeId]) -> Option<String> {
    let mut sets = UnionFind::new(instance.vertex_count());
    for edge in instance.edges().filter(|edge| !edge.is_blue()) {
        sets.union(edge.u.index() as u32, edge.v.index() as u32);
    }
    let roots: Vec<u32> = instance.vertices().map(|v| sets.find(v.index() as u32)).collect();
    let root = |vertex: VertexId| roots[vertex.index()];
    let twins = twins(instance).into_iter().find(|&[a, b]| root(a) != root(b));
    let pair = twins.or_else(|| {
        let mut members: FxHashMap<u32, Vec<VertexId>> = FxHashMap::default();
        instance
            .vertices()
            .for_each(|vertex| members.entry(root(vertex)).or_default().push(vertex));
        let across = edges.iter().flat_map(|&id| {
            let edge = instance.edge(id);
            let [ours, theirs] = [edge.u, edge.v].map(|end| &members[&root(end)]);
            ours.iter().flat_map(move |&a| theirs.iter().map(move |&b| [a.min(b), a.max(b)]))
        });
        let scored = across.take(COMPARED_PAIRS).filter_map(|pair| {
            Some((slips(instance.name(pair[0]), instance.name(pair[1]))?, pair))
        });
        scored.min().map(|(_, pair)| pair)
    })?;
    Some(format!("{} are two vertices; is one a typo for the other?", both(instance, pair)))
}

/// The edit distance, if it is that of a typo. Names with other digits are other names.
fn slips(a: &str, b: &str) -> Option<usize> {
    let allowed = (a.len().min(b.len()) / LETTERS_PER_SLIP).min(MOST_SLIPS);
    let near = allowed > 0
        && a.len().abs_diff(b.len()) <= allowed
        && a.len() <= LONGEST_COMPARED
        && a.matches(char::is_numeric).eq(b.matches(char::is_numeric));
    near.then(|| strsim::osa_distance(a, b)).filter(|&slips| slips <= allowed)
}

/// Each label where it is there and is the only one of its kind; else the label with the id, or
/// the id alone. `None` if even these names repeat.
pub(crate) fn distinct_names(
    ids: &[&str],
    labels: &[Option<&str>],
    notes: &mut Vec<String>,
) -> Option<Vec<String>> {
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    labels.iter().flatten().for_each(|label| *uses.entry(label).or_default() += 1);
    let (mut repeated, mut missing) = (None, None);
    let name = |(&id, label): (&&str, &Option<&str>)| match *label {
        Some(label) if uses[label] == 1 => label.to_owned(),
        Some(label) => {
            let name = format!("{label} ({id})");
            repeated.get_or_insert_with(|| quote(&name));
            name
        }
        None => {
            missing.get_or_insert_with(|| quote(id));
            id.to_owned()
        }
    };
    let names: Vec<String> = ids.iter().zip(labels).map(name).collect();
    notes.extend(repeated.map(|name| format!("names that repeat get their ids too, as in {name}")));
    notes.extend(missing.map(|id| format!("nodes without a name keep their ids, as {id} does")));
    let distinct = names.iter().collect::<FxHashSet<_>>().len() == names.len();
    distinct.then_some(names)
}

pub(crate) fn names_repeat(attribute: &str) -> ReadError {
    invalid!("{} cannot name the vertices: it repeats among the names and ids", quote(attribute))
}
