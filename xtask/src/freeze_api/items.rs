//! For each kind of item, the lines that compile only while it keeps its promises.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, bail};
use rustdoc_types::{
    Attribute, Function, Generics, Id, Impl, Item, ItemEnum, ItemKind, StructKind, Type,
    VariantKind,
};

use super::Export;
use super::syntax::{Syntax, joined};

/// Rustdoc lists them, but no program on stable Rust can name them.
const UNSTABLE_TRAITS: [&str; 3] = ["Freeze", "StructuralPartialEq", "UnsafeUnpin"];

pub(super) fn uses(syntax: Syntax<'_>, export: &Export<'_>) -> Result<Vec<String>> {
    let path = &export.path;
    let Some(item) = export.item else { return Ok(vec![re_export(syntax, export)]) };
    let (generics, impls) = match &item.inner {
        ItemEnum::Function(function) => return Ok(vec![call(syntax, path, "f", function, None)]),
        ItemEnum::Constant { type_, .. } => {
            return Ok(vec![format!("const _: {} = {path};", syntax.ty(type_))]);
        }
        ItemEnum::TypeAlias(alias) => {
            return Ok(vec![format!("fn same(x: {path}) -> {} {{ x }}", syntax.ty(&alias.type_))]);
        }
        ItemEnum::Struct(it) => (&it.generics, &it.impls),
        ItemEnum::Enum(it) => (&it.generics, &it.impls),
        other => bail!("freeze-api has no rule for a {:?}", other.item_kind()),
    };
    let impls = Vec::from_iter(impls.iter().filter_map(|id| match &syntax.krate.index[id].inner {
        ItemEnum::Impl(it) if it.blanket_impl.is_none() && !it.is_negative => Some(it),
        _ => None,
    }));
    let mut lines = shape(syntax, path, item, generics);
    lines.extend(traits(syntax, generics, &impls));
    for block in impls.iter().filter(|block| block.trait_.is_none()) {
        lines.extend(members(syntax, block));
    }
    Ok(lines)
}

/// The item is checked in its own crate. A type must still be that same type.
fn re_export(syntax: Syntax<'_>, Export { path, id, .. }: &Export<'_>) -> String {
    match syntax.krate.paths[id].kind {
        ItemKind::Struct | ItemKind::Enum => {
            format!("fn same(x: {path}) -> {} {{ x }}", syntax.name(*id))
        }
        _ => format!("use {path};"),
    }
}

/// A function with the signature of `function` that hands its arguments on to it.
fn call(
    syntax: Syntax<'_>,
    callee: &str,
    name: &str,
    function: &Function,
    outer: Option<&Generics>,
) -> String {
    let inputs = &function.sig.inputs;
    // Only a method's result borrows from its first argument without saying so.
    let borrows_self = matches!(
        inputs.first(),
        Some((name, Type::BorrowedRef { lifetime: None, .. })) if name == "self"
    );
    let tied = if borrows_self { Syntax { elided: "'this", ..syntax } } else { syntax };
    let all = Vec::from_iter(outer.into_iter().chain([&function.generics]));
    let (parameters, clause) = syntax.generics(&all, borrows_self.then_some("'this"));
    let declared = inputs
        .iter()
        .enumerate()
        .map(|(at, (_, ty))| format!("a{at}: {}", if at == 0 { tied } else { syntax }.ty(ty)));
    let (declared, passed) =
        (joined(declared, ", "), joined((0..inputs.len()).map(|at| format!("a{at}")), ", "));
    let output = function.sig.output.as_ref().map_or("()".to_owned(), |ty| tied.ty(ty));
    let constant = if function.header.is_const { "const " } else { "" };
    format!(
        "{constant}fn {name}{parameters}({declared}) -> {output}{clause} {{ {callee}({passed}) }}"
    )
}

/// The methods and constants of an inherent `impl`.
fn members(syntax: Syntax<'_>, block: &Impl) -> Vec<String> {
    let owner = syntax.ty(&block.for_);
    let syntax = Syntax { self_type: &owner, ..syntax };
    let member = |id: &Id| {
        let item = &syntax.krate.index[id];
        let name = item.name.as_ref()?;
        let path = format!("<{owner}>::{name}");
        match &item.inner {
            ItemEnum::Function(it) => Some(call(syntax, &path, name, it, Some(&block.generics))),
            ItemEnum::AssocConst { type_, .. } => {
                let (parameters, _) = syntax.generics(&[&block.generics], None);
                let ty = Syntax { elided: "'static", ..syntax }.ty(type_);
                Some(format!("const fn {name}{parameters}() -> {ty} {{ {path} }}"))
            }
            _ => None,
        }
    };
    block.items.iter().filter_map(member).collect()
}

/// One function for each type that these blocks implement traits for, which returns it as them all.
fn traits(syntax: Syntax<'_>, of_type: &Generics, impls: &[&Impl]) -> Vec<String> {
    let mut by_type: BTreeMap<_, BTreeSet<String>> = BTreeMap::new();
    for block in impls {
        let Some(path) = &block.trait_ else { continue };
        if UNSTABLE_TRAITS.iter().any(|name| syntax.name(path.id).ends_with(name)) {
            continue;
        }
        let syntax = Syntax { elided: "'any", ..syntax };
        let owner = syntax.ty(&block.for_);
        let syntax = Syntax { self_type: &owner, ..syntax };
        let associated = block.items.iter().filter_map(|id| match syntax.krate.index.get(id)? {
            Item { name: Some(name), inner: ItemEnum::AssocType { type_, .. }, .. } => {
                Some(format!("{name} = {}", syntax.ty(type_.as_ref()?)))
            }
            _ => None,
        });
        let bound = syntax.path_with(path, associated);
        let mut generics = block.generics.clone();
        if block.is_synthetic {
            // Rustdoc gives an auto trait's parameters without their bounds.
            generics.params.clone_from(&of_type.params);
        }
        let generics = syntax.generics(&[&generics], Some("'any"));
        by_type.entry((owner, generics)).or_default().insert(bound);
    }
    let line = |(at, ((owner, (parameters, clause)), bounds))| {
        let bounds = joined(bounds, " + ");
        format!("fn traits_{at}{parameters}(x: {owner}) -> impl {bounds}{clause} {{ x }}")
    };
    by_type.into_iter().enumerate().map(line).collect()
}

fn is_closed(item: &Item) -> bool {
    !item.attrs.contains(&Attribute::NonExhaustive)
}

/// A match on a struct or an enum. It has no `..` and no `_` where the release needed none.
fn shape(syntax: Syntax<'_>, path: &str, item: &Item, generics: &Generics) -> Vec<String> {
    let mut arms = Vec::new();
    match &item.inner {
        ItemEnum::Struct(it) => arms.push(match &it.kind {
            StructKind::Unit => arm(syntax, path, item, [], false),
            StructKind::Tuple(fields) => {
                arm(syntax, path, item, fields.iter().flatten(), fields.contains(&None))
            }
            StructKind::Plain { fields, has_stripped_fields } => {
                arm(syntax, path, item, fields, *has_stripped_fields)
            }
        }),
        ItemEnum::Enum(it) => {
            for variant in it.variants.iter().map(|id| &syntax.krate.index[id]) {
                let (Some(name), ItemEnum::Variant(inner)) = (&variant.name, &variant.inner) else {
                    continue;
                };
                let path = &format!("{path}::{name}");
                arms.push(match &inner.kind {
                    VariantKind::Plain => arm(syntax, path, variant, [], false),
                    VariantKind::Tuple(fields) => {
                        arm(syntax, path, variant, fields.iter().flatten(), fields.contains(&None))
                    }
                    VariantKind::Struct { fields, has_stripped_fields } => {
                        arm(syntax, path, variant, fields, *has_stripped_fields)
                    }
                });
            }
            arms.extend((it.has_stripped_variants || !is_closed(item)).then(|| "_ => {}".into()));
        }
        _ => {}
    }
    let (parameters, clause) = syntax.generics(&[generics], None);
    let owner = Syntax::applied(path, generics);
    let mut lines = vec![format!("fn shape{parameters}(x: &{owner}){clause} {{ match x {{")];
    lines.extend(arms.iter().map(|arm| format!("    {arm}")));
    lines.push("} }".to_owned());
    lines
}

/// Binds each public field, and states its type through a pointer, which no `Deref` can reach.
fn arm<'a>(
    syntax: Syntax<'_>,
    path: &str,
    item: &Item,
    fields: impl IntoIterator<Item = &'a Id>,
    has_private_fields: bool,
) -> String {
    let (mut pattern, mut body) = (Vec::new(), String::new());
    for (at, field) in fields.into_iter().map(|id| &syntax.krate.index[id]).enumerate() {
        if let (Some(name), ItemEnum::StructField(ty)) = (&field.name, &field.inner) {
            pattern.push(format!("{name}: f{at}"));
            body += &format!("let _: *const {} = f{at}; ", syntax.ty(ty));
        }
    }
    pattern.extend((has_private_fields || !is_closed(item)).then(|| "..".to_owned()));
    format!("{path} {{ {} }} => {{ {body}}}", joined(pattern, ", "))
}
