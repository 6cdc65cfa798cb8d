// Every entry point that binds the scene calls this first. What cannot differ between pixels is fetched here, once,
// and the compiler drops each field that goes unread. passes/common/libraries.ts writes the `use` functions.
fn begin() {
  useFrame();
  if hasOneMaterial {
    useMaterial(0u);
  }
  if hasOneLight {
    useLight(0u);
  }
}
