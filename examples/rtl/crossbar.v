// A 4 x 4 switch for 12-bit words, with a round-robin arbiter and a register at each output.
module crossbar (
    input             clk,
    input             reset,
    input      [ 3:0] in_valid,
    input      [ 7:0] in_target,
    input      [47:0] in_data,
    output reg [ 3:0] in_taken,
    output reg [ 3:0] out_valid,
    output reg [47:0] out_data,
    input      [ 3:0] out_ready
);
  reg [7:0] last, winner;
  reg [3:0] granted;
  reg [1:0] candidate;
  integer port, offset, held;

  always @* begin
    in_taken = 0;
    granted  = 0;
    winner   = last;
    for (port = 0; port < 4; port = port + 1)
      for (offset = 1; offset <= 4; offset = offset + 1) begin
        candidate = last[2*port+:2] + offset;
        if (!granted[port] && (out_ready[port] || !out_valid[port])
            && in_valid[candidate] && in_target[2*candidate+:2] == port) begin
          granted[port] = 1;
          winner[2*port+:2] = candidate;
          in_taken = in_taken | 4'd1 << candidate;
        end
      end
  end

  always @(posedge clk) begin
    last      <= reset ? 8'd0 : winner;
    out_valid <= reset ? 4'd0 : granted | out_valid & ~out_ready;
    for (held = 0; held < 4; held = held + 1)
      if (granted[held])
        case (winner[2*held+:2])
          0: out_data[12*held+:12] <= in_data[11:0];
          1: out_data[12*held+:12] <= in_data[23:12];
          2: out_data[12*held+:12] <= in_data[35:24];
          3: out_data[12*held+:12] <= in_data[47:36];
        endcase
  end
endmodule
