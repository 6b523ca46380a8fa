// An exponential moving average: y tends to four times x.
module smooth(input clk, input [5:0] x, output reg [7:0] y = 0);
  always @(posedge clk) y <= y - y[7:2] + x;
endmodule
