mod html;
mod results;

pub(super) const EXAMPLES: &str = "";

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(super) fn run(_: &Args) -> crate::failure::Outcome {
    todo!()
}
