// STEP and IGES files, made entity by entity.
const real = (x) => (Number.isInteger(x) ? `${x}.` : String(x));

export class StepBuilder {
  lines = [];

  /** `unit` is 'mm' or 'inch'. */
  constructor(unit = 'mm') {
    let length = this.add('(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))');
    if (unit === 'inch') {
      const measure = this.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${length})`);
      const exponents = this.add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
      length = this.add(`(CONVERSION_BASED_UNIT('INCH',${measure})LENGTH_UNIT()NAMED_UNIT(${exponents}))`);
    }
    const angle = this.add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))');
    this.context = this.add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${angle}))REPRESENTATION_CONTEXT('',''))`,
    );
    this.application = this.add("APPLICATION_CONTEXT('automotive design')");
    this.origin = this.axes([0, 0, 0]);
  }

  add(text) {
    return `#${this.lines.push(`#${this.lines.length + 1}=${text};`)}`;
  }

  point(xyz) {
    return this.add(`CARTESIAN_POINT('',(${xyz.map(real)}))`);
  }

  direction(xyz) {
    return this.add(`DIRECTION('',(${xyz.map(real)}))`);
  }

  axes(at, z = [0, 0, 1], x = [1, 0, 0]) {
    return this.add(`AXIS2_PLACEMENT_3D('',${this.point(at)},${this.direction(z)},${this.direction(x)})`);
  }

  /** It stands on the origin, along z. Its faces are the side, the bottom and the top. */
  cylinder(radius, height) {
    const vertices = [0, height].map((z) => this.add(`VERTEX_POINT('',${this.point([radius, 0, z])})`));
    const edge = (from, to, curve) => this.add(`EDGE_CURVE('',${vertices[from]},${vertices[to]},${curve},.T.)`);
    const [bottom, top] = [0, 1].map((i) =>
      edge(i, i, this.add(`CIRCLE('',${this.axes([0, 0, i * height])},${real(radius)})`)),
    );
    const up = this.add(`VECTOR('',${this.direction([0, 0, 1])},1.)`);
    const seam = edge(0, 1, this.add(`LINE('',${this.point([radius, 0, 0])},${up})`));
    const face = (surface, sense, ...edges) => {
      const oriented = edges.map(([curve, forward]) => this.add(`ORIENTED_EDGE('',*,*,${curve},.${forward}.)`));
      const bound = this.add(`FACE_BOUND('',${this.add(`EDGE_LOOP('',(${oriented}))`)},.T.)`);
      return this.add(`ADVANCED_FACE('',(${bound}),${this.add(surface)},.${sense}.)`);
    };
    const side = `CYLINDRICAL_SURFACE('',${this.axes([0, 0, 0])},${real(radius)})`;
    const faces = [
      face(side, 'T', [bottom, 'T'], [seam, 'T'], [top, 'F'], [seam, 'F']),
      face(`PLANE('',${this.axes([0, 0, 0])})`, 'F', [bottom, 'F']),
      face(`PLANE('',${this.axes([0, 0, height])})`, 'T', [top, 'T']),
    ];
    return { faces, solid: this.add(`MANIFOLD_SOLID_BREP('',${this.add(`CLOSED_SHELL('',(${faces}))`)})`) };
  }

  /** With no solids, an assembly, or a part that is in `file`. */
  product(name, { solids = [], file = undefined } = {}) {
    const context = this.add(`PRODUCT_CONTEXT('',${this.application},'mechanical')`);
    const formation = this.add(
      `PRODUCT_DEFINITION_FORMATION('','',${this.add(`PRODUCT('id','${name}','',(${context}))`)})`,
    );
    const stage = this.add(`PRODUCT_DEFINITION_CONTEXT('part definition',${this.application},'design')`);
    const definition = this.add(`PRODUCT_DEFINITION('design','',${formation},${stage})`);
    const type = solids.length ? 'ADVANCED_BREP_SHAPE_REPRESENTATION' : 'SHAPE_REPRESENTATION';
    const shape = this.add(`${type}('',(${[this.origin, ...solids]}),${this.context})`);
    this.add(`SHAPE_DEFINITION_REPRESENTATION(${this.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`);
    if (file) {
      const document = this.add(`DOCUMENT_FILE('${file}','','',${this.add("DOCUMENT_TYPE('geometry')")},'',$)`);
      this.add(`APPLIED_DOCUMENT_REFERENCE(${document},'',(${definition}))`);
    }
    return { definition, shape };
  }

  /** Returns the relationship that stands for this use. `reversed` writes it from the parent's side, as some do. */
  place(parent, child, axes, reversed = false) {
    const usage = this.add(`NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',${parent.definition},${child.definition},$)`);
    const inOrder = (...pair) => (reversed ? pair.reverse() : pair);
    const move = this.add(`ITEM_DEFINED_TRANSFORMATION('','',${inOrder(this.origin, axes)})`);
    const relationship = this.add(
      `(REPRESENTATION_RELATIONSHIP('','',${inOrder(child.shape, parent.shape)})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move})SHAPE_REPRESENTATION_RELATIONSHIP())`,
    );
    this.add(
      `CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relationship},${this.add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`)})`,
    );
    return relationship;
  }

  /** `rgb` is sRGB. With `use`, only that use of the item has the colour, over the style `overridden`. */
  paint(item, rgb, use = undefined, overridden = undefined) {
    const style = [
      `FILL_AREA_STYLE_COLOUR('',@)`,
      `FILL_AREA_STYLE('',(@))`,
      'SURFACE_STYLE_FILL_AREA(@)',
      `SURFACE_SIDE_STYLE('',(@))`,
      'SURFACE_STYLE_USAGE(.BOTH.,@)',
      'PRESENTATION_STYLE_ASSIGNMENT((@))',
    ].reduce((inner, text) => this.add(text.replace('@', inner)), this.add(`COLOUR_RGB('',${rgb.map(real)})`));
    const styled = this.add(
      use
        ? `CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(${style}),${item},${overridden},(${use}))`
        : `STYLED_ITEM('',(${style}),${item})`,
    );
    this.add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${styled}),${this.context})`);
    return styled;
  }

  text() {
    const header = `FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('a;#1=''','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));`;
    return `ISO-10303-21;\nHEADER;\n${header}\nENDSEC;\n/* it's; here */\nDATA;\n${this.lines.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`;
  }
}

export function step(build, unit = 'mm') {
  const builder = new StepBuilder(unit);
  build(builder);
  return builder.text();
}

export const cylinderStep = (radius = 5, height = 20, unit = 'mm') =>
  step((b) => b.product('pin', { solids: [b.cylinder(radius, height).solid] }), unit);

/** Two carriers of two pins each. Pins are red with a blue top, but for a green one in each carrier. */
export const assemblyStep = (unit = 'mm') =>
  step((b) => {
    const { solid, faces } = b.cylinder(1, 4);
    const pin = b.product('St\\X2\\00FC\\X0\\tze', { solids: [solid] });
    const red = b.paint(solid, [1, 0, 0]);
    b.paint(faces[2], [0, 0, 1]);
    const [carrier, top] = [b.product('carrier'), b.product("Tom''s rig")];
    b.place(carrier, pin, b.axes([0, 0, 0]));
    b.paint(solid, [0, 1, 0], b.place(carrier, pin, b.axes([10, 0, 0], [1, 0, 0], [0, 1, 0])), red);
    b.place(top, carrier, b.axes([0, 0, 0]));
    b.place(top, carrier, b.axes([0, 20, 0]), true);
  }, unit);

/** A red rectangle of 2 × 1 inches in the xz plane, as a B-spline surface. */
export function rectangleIges() {
  const section = (letter, rows) => rows.map((row, i) => `${row.padEnd(72)}${letter}${String(i + 1).padStart(7)}\n`);
  const fields = (...values) => values.map((value) => String(value).padStart(8)).join('');
  const data = [
    '128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,',
    '0.,0.,0.,2.,0.,0.,0.,0.,1.,2.,0.,1.,0.,1.,0.,1.;',
  ];
  return [
    ...section('S', ['']),
    ...section('G', [
      ',,1Ha,1Ha,1Ha,1Ha,32,38,6,308,15,1Ha,1.,1,4HINCH,1,0.01,',
      '15H20200101.000000,1E-06,2.,1Ha,1Ha,11,0;',
    ]),
    ...section('D', [fields(128, 1, 0, 0, 0, 0, 0, 0, '00000000'), fields(128, 0, 2, 2, 0, '', '', 'plate', 0)]),
    ...section(
      'P',
      data.map((row) => row.padEnd(64) + fields(1)),
    ),
    ...section('T', ['S      1G      2D      2P      2']),
  ].join('');
}
