// A binomial blur of 3 by 3 pixels, with the kernel [1 2 1; 2 4 2; 1 2 1] / 16.
module taps #(parameter W = 8) (input [W-1:0] a, b, c, output [W+1:0] sum);
  wire [W:0] ends = a + c;
  assign sum = ends + 2 * b;
endmodule

module blur(input [7:0] nw, n, ne, w, c, e, sw, s, se, output [7:0] y);
  wire [9:0] top, middle, bottom;
  wire [11:0] total;
  taps upper(nw, n, ne, top);
  taps centre(w, c, e, middle);
  taps lower(sw, s, se, bottom);
  taps #(10) down(top, middle, bottom, total);
  assign y = total[11:4];
endmodule
