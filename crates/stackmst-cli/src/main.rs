//! The process around [`stackmst_cli::run`].

mod allocator;

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: allocator::Refusing = allocator::Refusing;

fn main() -> ExitCode {
    ExitCode::from(stackmst_cli::run(std::env::args_os()))
}
