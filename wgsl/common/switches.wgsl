// What the scene uses. The compiler removes the rest.
override view = 0u;
override hasOneMaterial = false;
override hasOneLight = false;
override hasRamps = false;
override hasSurfaces = false;
override hasVertexLighting = false;
override hasEmissiveMaps = false;
override hasFinishMaps = false;
override hasNormalMaps = false;
// A map has its own coordinates, or a border.
override hasMapTransforms = false;
// A material is lit at its vertices or its faces, so its two sides may differ.
override hasSidedColors = false;
override hasMToon = false;
override hasLocalLights = false;
override hasAttenuation = false;
override hasSpots = false;
override hasLightTiles = false;
override hasShadows = false;
override hasEnvironment = false;
override hasSurfaceInk = false;
override hasValleys = false;
override hasWorldWidths = false;
override hasSection = false;
override handDrawn = false;
// Ink only what a blended surface adds to the picture.
override blendedOnly = false;

// In the order of `viewNames`.
const VIEW_FINAL = 0u;
const VIEW_SHADED = 1u;
const VIEW_LINES = 2u;
const VIEW_LINE_TYPES = 3u;
const VIEW_NORMALS = 4u;
const VIEW_DEPTH = 5u;
const VIEW_IDS = 6u;
const VIEW_ALBEDO = 7u;
