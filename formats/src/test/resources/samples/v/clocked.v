module clocked (input clk, rst_n, set, en, input [1:0] a, output reg [1:0] q = 2'b1x,
                output reg r, l, output reg [1:0] y);
  integer i;
  function flip(input v); flip = ~v; endfunction
  initial r = 1;
  always @(posedge clk or negedge rst_n)
    if (!rst_n) q <= 2'd2; else if (en) q[a[0]] <= #1 flip(a[1]);
  always @(negedge clk, posedge set, negedge rst_n)
    if (set) r <= 1; else if (~rst_n) r <= 0; else r <= q[0];
  always @(en or a) if (en) l = a[0];
  always @* begin : pick
    for (i = 0; i < 2; i = i + 1) y[i] = q[1 - i];
    casez (a) 2'b1?: y = 0; 1, 0: {y[0], y[1]} = y; default: ; endcase
  end
endmodule
