`timescale 1ns/1ps
`define WIDTH 4
`define LOW(x) x[1:0]
module operators (a, b, \sel! , y, z);
  localparam W = `WIDTH, N = $clog2(W) ** 1;
  input [W-1:0] a;
  input signed [0:2] b;
  input \sel! ;
  output [5:0] y;
  output [1:0] z;
  (* keep *) wire [3:0] t = \sel! ? a * 2'd3 - b : {2{`LOW(a)}} >>> b[1:2];
  wire u; /* driven below */
`ifdef UNSET
  assign u = 1'b0;
`else
  nand #1 g (u, a[b[0+:2]], ~^t, $signed(a) < b || t == 4'hA);
`endif
  scale #(.K(N)) s (.in({u, t}), .out(y));
  xor pair [1:0] (z, a[3-:2], u);
endmodule

module scale #(parameter K = 1) (input [4:0] in, output [5:0] out);
  assign out = (in << K) + 8 / K; // wraps
endmodule
