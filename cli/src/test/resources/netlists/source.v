module top (input clk, rst_n, en, se, input [1:0] a, output reg y, output [1:0] z);
  reg first, second, third, open;
  wire high;
  wire mixed = second ^ a[0];
  wire gated = clk & open;
  always @* if (!clk) open = en | se;
  always @(posedge clk or negedge rst_n) if (!rst_n) first <= 0; else first <= &a;
  always @(posedge gated) second <= !first;
  always @(posedge clk) if (se) third <= first; else if (en) third <= mixed;
  always @(negedge clk) y <= third;
  RAM memory (.CK(clk), .A({mixed, first}), .DO({high, z[0]}));
  assign z[1] = high & third;
endmodule
