// Cross-fades two pixels' green by a 4-bit weight, and gives the luma of the result.
module luma (
    input  [5:0] red, green, other_green, blue,
    input  [3:0] fade,
    output [7:0] y
);
  wire [ 9:0] mixed = fade * other_green + (5'd16 - fade) * green;
  wire [11:0] weighted = 6'd19 * red + 6'd38 * mixed[9:4] + 6'd7 * blue;
  assign y = weighted[11:4];
endmodule
