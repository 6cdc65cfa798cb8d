// The formulas of docs/lighting.md, for one channel, written with angles as the papers have them.
import { cross, decode, dot, scaled, sum, unit } from '../support/stage.ts';

const { PI, abs, acos, exp, max, min, sin, sqrt, tan } = Math;

const angle = (cosine) => acos(min(cosine, 1));
const fresnel = (ks, cosine) => ks + (1 - ks) * (1 - cosine) ** 5;
const blinnScale = (s) => ((s + 2) * (s + 4)) / (8 * PI * (2 ** (-s / 2) + s));

function geometry(N, L, V) {
  const H = unit(sum(L, V));
  const t1 = unit(cross(N, abs(N[0]) > 0.9999999 ? [0, 1, 0] : [1, 0, 0]));
  const [NL, NV, NH, HV] = [dot(N, L), dot(N, V), dot(N, H), dot(H, V)];
  const flatten = (v) => unit(sum(v, scaled(N, -dot(N, v))));
  const g = dot(flatten(L), flatten(V));
  return { NL, NV, NH, HV, g, RV: 2 * NL * NV - dot(L, V), H1: dot(H, t1), H2: dot(H, cross(N, t1)) };
}

const diffuse = {
  none: () => 0,
  lambert: ({ kd, NL }) => kd * NL,
  'oren-nayar': ({ kd, NL, NV, g, roughness: r }) => {
    const [a, b] = [angle(min(NL, NV)), angle(max(NL, NV))];
    const k = r ** 2 / (r ** 2 + 0.09);
    const C1 = 1 - (0.5 * r ** 2) / (r ** 2 + 0.33);
    const C2 = 0.45 * k * (g < 0 ? sin(a) - ((2 * b) / PI) ** 3 : sin(a));
    const C3 = (k / 8) * ((4 * a * b) / PI ** 2) ** 2;
    return kd * NL * max(0, C1 + g * C2 * tan(b) + (1 - abs(g)) * C3 * tan((a + b) / 2));
  },
  'ashikhmin-shirley': ({ kd, ks, NL, NV }) =>
    NL * (28 / 23) * kd * (1 - ks) * (1 - (1 - NL / 2) ** 5) * (1 - (1 - NV / 2) ** 5),
  metallic: ({ kd, ks, NL, metallic = 0 }) => (1 - metallic) * kd * NL * (1 - ks),
};

const specular = {
  none: () => 0,
  phong: ({ ks, RV, shininess }) => ks * max(RV, 0) ** shininess,
  'blinn-phong': ({ ks, NH, shininess }) => ks * NH ** shininess,
  ward: ({ ks, NL, NV, NH, H1, H2, roughness: r1, roughnessAcross: r2 = r1 }) => {
    const turn = Math.atan2(H2, H1);
    const spread = (Math.cos(turn) / r1) ** 2 + (sin(turn) / r2) ** 2;
    return (ks * NL * exp(-(tan(angle(NH)) ** 2) * spread)) / (4 * r1 * r2 * sqrt(NL * NV));
  },
  'cook-torrance': ({ ks, NL, NV, NH, HV, roughness: r }) => {
    const G = min(1, (2 * NH * NV) / HV, (2 * NH * NL) / HV);
    return (fresnel(ks, HV) * G * exp(-((tan(angle(NH)) / r) ** 2))) / (4 * r ** 2 * NH ** 4 * NV);
  },
  'ashikhmin-shirley': ({ ks, NL, NV, NH, HV, H1, H2, anisotropy: [nu, nv] }) => {
    const lobe = NH > 1 - 1e-12 ? 1 : NH ** ((nu * H1 ** 2 + nv * H2 ** 2) / (1 - NH ** 2));
    return (NL * sqrt((nu + 1) * (nv + 1)) * lobe * fresnel(ks, HV)) / (8 * HV * max(NL, NV));
  },
  metallic: ({ kd, ks, NL, NH, roughness, metallic = 0 }) => {
    const s = 2048 ** (1 - roughness);
    return NH ** s * NL * PI * max(blinnScale(s) - blinnScale(1), 0) * ((1 - metallic) * ks + metallic * kd);
  },
};

const banded = {
  unlit: () => 1,
  toon: ({ NL }) => (NL > 0.95 ? 1 : NL > 0.5 ? 0.6 : NL > 0.25 ? 0.4 : 0),
  cartoon: ({ NL, RV, tones = 3 }) =>
    tones === 3 && RV > 0.65 && NL > 0 ? 1 : tones === 1 || (NL + 1) / 2 >= 0.8 ? 0.95 : 0.65,
};

/** Linear RGB under one white light of strength 1. The material's colours are linear arrays. */
export function reflected(material, N, L, V) {
  const { shading, color, specular: ks = [0.04, 0.04, 0.04] } = material;
  const { diffuseTerm = shading in diffuse ? shading : 'lambert' } = material;
  const { specularTerm = shading in specular ? shading : 'none' } = material;
  const angles = geometry(N, L, V);
  return color.map((kd, c) => {
    const values = { ...material, ...angles, kd, ks: ks[c] };
    if (shading in banded) return kd * decode(banded[shading](values));
    return angles.NL > 0 ? diffuse[diffuseTerm](values) + specular[specularTerm](values) : 0;
  });
}
