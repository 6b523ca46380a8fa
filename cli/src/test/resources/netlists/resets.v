// One register of each kind that a library may have a cell for.
module top (input clk, r, s, input [1:0] a, output reg [3:0] q, output reg falls, output y);
  reg started = 1;
  always @(posedge clk) started <= a[0] ^ q[3];
  always @(posedge clk) q[0] <= a[0] & started;
  always @(posedge clk or posedge r) if (r) q[1] <= 0; else q[1] <= q[0] | a[1];
  always @(posedge clk or posedge s) if (s) q[2] <= 1; else q[2] <= !q[1];
  always @(posedge clk or posedge r or posedge s)
    if (r) q[3] <= 0; else if (s) q[3] <= 1; else q[3] <= q[2] ^ falls;
  always @(negedge clk) falls <= q[0] ^ a[1];
  assign y = q[1] & !q[2];
endmodule
