module store (ck, q, d);
  input ck, d; output q; trireg m, s;
  pmos (m, d, ck); not (mn, m); nmos (s, mn, ck); not (q, s);
endmodule

module cells (c, r, a, y);
  input c, r; input [1:0] a;
  (* init = 2'bx1 *) output [1:0] y;
  \$_MUX_ m (.A(a[0]), .B(y[1]), .S(a[1]), .Y(t));
  \$lut #(.LUT(4'h6), .WIDTH(2)) x (.A({t, a[0]}), .Y(u));
  \$_DFFE_PN1P_ f (.C(c), .D(u), .E(a[1]), .R(r), .Q(y[0]));
  store s (c, y[1], t);
endmodule
