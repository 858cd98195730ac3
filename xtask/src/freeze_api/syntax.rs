//! Rustdoc's types and bounds as Rust source, with paths that a user can write.

use std::collections::HashMap;

use rustdoc_types::{
    AssocItemConstraintKind, Crate, GenericArg, GenericArgs, GenericBound, GenericParamDef,
    GenericParamDefKind, Generics, Id, Path, PreciseCapturingArg, Term, TraitBoundModifier, Type,
    WherePredicate,
};

#[derive(Clone, Copy)]
pub(super) struct Syntax<'a> {
    pub(super) krate: &'a Crate,
    /// From the path at which an item of the workspace is defined to one at which it is public.
    pub(super) public_paths: &'a HashMap<&'a [String], &'a str>,
    /// What `Self` stands for.
    pub(super) self_type: &'a str,
    /// What an elided lifetime stands for.
    pub(super) elided: &'a str,
}

pub(super) fn joined(parts: impl IntoIterator<Item = String>, separator: &str) -> String {
    Vec::from_iter(parts).join(separator)
}

/// A list between `open` and `close`, or nothing if it is empty.
fn unless_empty(open: &str, parts: impl IntoIterator<Item = String>, close: &str) -> String {
    let list = joined(parts, ", ");
    if list.is_empty() { list } else { format!("{open}{list}{close}") }
}

impl Syntax<'_> {
    /// Rustdoc tells where an outside item is defined, which is often a private module.
    pub(super) fn name(self, id: Id) -> String {
        let defined = &self.krate.paths[&id].path;
        if let Some(&path) = self.public_paths.get(&defined[..]) {
            return path.to_owned();
        }
        match Vec::from_iter(defined.iter().map(String::as_str))[..] {
            ["core", "sync", "atomic", name] => format!("std::sync::atomic::{name}"),
            ["core" | "alloc" | "std", module, .., name] => format!("std::{module}::{name}"),
            ["serde_core", .., name] => format!("serde::{name}"),
            ["petgraph", "graph_impl", .., name] => format!("petgraph::graph::{name}"),
            _ => defined.join("::"),
        }
    }

    pub(super) fn path(self, path: &Path) -> String {
        self.path_with(path, [])
    }

    /// With `more` after its generic arguments.
    pub(super) fn path_with(self, path: &Path, more: impl IntoIterator<Item = String>) -> String {
        let arguments = match path.args.as_deref() {
            Some(GenericArgs::Parenthesized { inputs, output }) => {
                // A closure's elided lifetimes are its own.
                let inner = Syntax { elided: "'_", ..self };
                let output = unless_empty(" -> ", output.iter().map(|ty| inner.ty(ty)), "");
                format!("({}){output}", joined(inputs.iter().map(|ty| inner.ty(ty)), ", "))
            }
            Some(GenericArgs::AngleBracketed { args, constraints }) => {
                let constraints = constraints.iter().map(|it| match &it.binding {
                    AssocItemConstraintKind::Equality(Term::Type(ty)) => {
                        format!("{} = {}", it.name, self.ty(ty))
                    }
                    AssocItemConstraintKind::Equality(Term::Constant(constant)) => {
                        format!("{} = {}", it.name, constant.expr)
                    }
                    AssocItemConstraintKind::Constraint(bounds) => {
                        format!("{}: {}", it.name, self.bounds(bounds))
                    }
                });
                let args = args.iter().map(|argument| self.argument(argument));
                unless_empty("<", args.chain(constraints).chain(more), ">")
            }
            Some(GenericArgs::ReturnTypeNotation) | None => unless_empty("<", more, ">"),
        };
        self.name(path.id) + &arguments
    }

    fn argument(self, argument: &GenericArg) -> String {
        match argument {
            GenericArg::Lifetime(name) => self.lifetime(name),
            GenericArg::Type(ty) => self.ty(ty),
            GenericArg::Const(constant) => constant.expr.clone(),
            GenericArg::Infer => "_".to_owned(),
        }
    }

    fn lifetime(self, name: &str) -> String {
        if name == "'_" { self.elided } else { name }.to_owned()
    }

    pub(super) fn ty(self, ty: &Type) -> String {
        match ty {
            Type::ResolvedPath(path) => self.path(path),
            Type::Generic(name) if name == "Self" => self.self_type.to_owned(),
            Type::Generic(name) | Type::Primitive(name) => name.clone(),
            Type::Tuple(parts) if parts.len() == 1 => format!("({},)", self.ty(&parts[0])),
            Type::Tuple(parts) => format!("({})", joined(parts.iter().map(|ty| self.ty(ty)), ", ")),
            Type::Slice(element) => format!("[{}]", self.ty(element)),
            Type::Array { type_, len } => format!("[{}; {len}]", self.ty(type_)),
            Type::ImplTrait(bounds) => format!("impl {}", self.bounds(bounds)),
            Type::DynTrait(object) => {
                let traits = object.traits.iter().map(|it| self.path(&it.trait_));
                format!("dyn {}", joined(traits.chain(object.lifetime.clone()), " + "))
            }
            Type::BorrowedRef { lifetime, is_mutable, type_ } => {
                let lifetime = self.lifetime(lifetime.as_deref().unwrap_or("'_"));
                let lifetime = if lifetime == "'_" { String::new() } else { lifetime + " " };
                let (mutable, target) = (if *is_mutable { "mut " } else { "" }, self.ty(type_));
                match **type_ {
                    Type::ImplTrait(_) | Type::DynTrait(_) => {
                        format!("&{lifetime}{mutable}({target})")
                    }
                    _ => format!("&{lifetime}{mutable}{target}"),
                }
            }
            Type::QualifiedPath { name, self_type, .. } => {
                format!("{}::{name}", self.ty(self_type))
            }
            other => format!("compile_error!({:?})", format!("freeze-api cannot write {other:?}")),
        }
    }

    fn bounds(self, bounds: &[GenericBound]) -> String {
        let bound = |bound: &GenericBound| match bound {
            GenericBound::TraitBound { trait_, generic_params, modifier } => {
                let binder = unless_empty("for<", self.parameters(generic_params), "> ");
                let maybe = if *modifier == TraitBoundModifier::Maybe { "?" } else { "" };
                format!("{binder}{maybe}{}", self.path(trait_))
            }
            GenericBound::Outlives(name) => self.lifetime(name),
            GenericBound::Use(captured) => {
                let name = |it: &PreciseCapturingArg| match it {
                    PreciseCapturingArg::Lifetime(name) => self.lifetime(name),
                    PreciseCapturingArg::Param(name) => name.clone(),
                };
                format!("use<{}>", joined(captured.iter().map(name), ", "))
            }
        };
        joined(bounds.iter().map(bound), " + ")
    }

    /// Without those that stand for an `impl Trait` argument.
    fn parameters(self, parameters: &[GenericParamDef]) -> Vec<String> {
        let declared = |parameter: &GenericParamDef| {
            let (keyword, bounds) = match &parameter.kind {
                GenericParamDefKind::Lifetime { outlives } => ("", outlives.join(" + ")),
                GenericParamDefKind::Type { is_synthetic: true, .. } => return None,
                GenericParamDefKind::Type { bounds, .. } => ("", self.bounds(bounds)),
                GenericParamDefKind::Const { type_, .. } => ("const ", self.ty(type_)),
            };
            Some(format!("{keyword}{}{}", parameter.name, unless_empty(": ", [bounds], "")))
        };
        parameters.iter().filter_map(declared).collect()
    }

    /// The parameters and the `where` clause of a function with all of these, and `lifetime`.
    pub(super) fn generics(self, all: &[&Generics], lifetime: Option<&str>) -> (String, String) {
        let mut parameters = Vec::from_iter(lifetime.map(str::to_owned));
        parameters.extend(all.iter().flat_map(|generics| self.parameters(&generics.params)));
        parameters.sort_by_key(|parameter| !parameter.starts_with('\''));
        let predicates = all.iter().flat_map(|generics| &generics.where_predicates);
        let predicates = predicates.filter_map(|predicate| match predicate {
            WherePredicate::BoundPredicate { type_, bounds, generic_params } => {
                let binder = unless_empty("for<", self.parameters(generic_params), "> ");
                Some(format!("{binder}{}: {}", self.ty(type_), self.bounds(bounds)))
            }
            WherePredicate::LifetimePredicate { lifetime, outlives } => {
                Some(format!("{lifetime}: {}", outlives.join(" + ")))
            }
            WherePredicate::EqPredicate { .. } => None,
        });
        (unless_empty("<", parameters, ">"), unless_empty(" where ", predicates, ""))
    }

    /// The type at `path` with its own parameters as arguments.
    pub(super) fn applied(path: &str, generics: &Generics) -> String {
        let names = generics.params.iter().map(|parameter| parameter.name.clone());
        format!("{path}{}", unless_empty("<", names, ">"))
    }
}
