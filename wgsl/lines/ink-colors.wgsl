// A pen's colour that asks for grey ink between dark surfaces, and black elsewhere; and those two.
const PALE_PEN = 0x80000000u;
const GREY_INK = 0xff969090u;
const BLACK_INK = 0xff000000u;
