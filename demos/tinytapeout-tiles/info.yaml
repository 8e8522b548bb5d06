project:
  title: "Tiles"
  author: "The ttyboard project"
  description: "All 64 colours of the TinyVGA Pmod, in tiles that can scroll"
  language: "Verilog"
  clock_hz: 25175000
  tiles: "1x1"
  top_module: "tt_um_ttyboard_tiles"
  source_files:
    - "tiles.v"

pinout:
  ui[0]: "scroll"
  ui[1]: "invert"
  uo[0]: "R1"
  uo[1]: "G1"
  uo[2]: "B1"
  uo[3]: "vsync"
  uo[4]: "R0"
  uo[5]: "G0"
  uo[6]: "B0"
  uo[7]: "hsync"

yaml_version: 6
