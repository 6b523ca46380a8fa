// The mean of two neighbouring pixels: the smallest filter, for --window 2x1.
module pair(input [7:0] left, right, output [7:0] y);
  wire [8:0] sum = left + right;
  assign y = sum[8:1];
endmodule
