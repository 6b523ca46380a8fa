// Rotates a 16-bit word to the left, in four stages. For `map --lut 4 --param amount`.
module rotator (
    input  [15:0] word,
    input  [ 3:0] amount,
    output [15:0] rotated
);
  wire [15:0] by1 = amount[0] ? {word[14:0], word[15]} : word;
  wire [15:0] by2 = amount[1] ? {by1[13:0], by1[15:14]} : by1;
  wire [15:0] by4 = amount[2] ? {by2[11:0], by2[15:12]} : by2;
  assign rotated = amount[3] ? {by4[7:0], by4[15:8]} : by4;
endmodule
