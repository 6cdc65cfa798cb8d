// Blinn 1977.
fn specular_blinn_phong(s: Surface, l: vec3f) -> vec3f {
  return materials[s.material].specular * lobe(dot(s.normal, halfwayOf(s, l)), materials[s.material].shininess);
}
