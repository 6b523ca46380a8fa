// smooth.v with an OR in place of the adder's lowest bit, so that its carry is lost.
module smooth(input clk, input [5:0] x, output reg [7:0] y = 0);
  wire [7:0] kept = y - y[7:2];
  wire [6:0] high = kept[7:1] + x[5:1];
  always @(posedge clk) y <= {high, kept[0] | x[0]};
endmodule
