pub(super) fn write(_: &super::results::Results, _: &mut impl std::io::Write) -> std::io::Result<()> {
    todo!()
}
