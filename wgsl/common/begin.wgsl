// #import ../lighting/light.wgsl
// #import frame.wgsl
// #import material.wgsl
// #import switches.wgsl

// Every entry point that binds the scene calls this first. What cannot differ between pixels is fetched here, once,
// and the compiler drops each field that goes unread.
fn begin() {
  useFrame();
  if hasOneMaterial {
    useMaterial(0u);
  }
  if hasOneLight {
    useLight(0u);
  }
}
