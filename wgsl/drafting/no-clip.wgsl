// With no section there is no `discard`, which would cost most GPUs their early depth write.
fn clipToSection(position: vec4f) {}
