// A packet FIFO in block RAM. It counts each packet's bytes and adds up their Internet checksum,
// and takes back a packet that is dropped or does not fit.
module fifo (
    input             clk,
    input             reset,
    input             push,
    input             last,
    input             drop,
    input      [ 7:0] data_in,
    input             pop,
    input      [ 8:0] threshold,
    output reg [ 7:0] data_out,
    output            empty,
    output reg        nearly_full,
    output reg [ 8:0] length,
    output reg [15:0] checksum
);
  reg  [ 7:0] memory[0:255];
  reg  [ 8:0] head, committed, tail;
  reg  [15:0] sum;
  reg         odd, overflowed;
  wire [ 8:0] used = head - tail;
  wire        full = used[8];
  wire        writes = push && !full && !overflowed;
  wire [15:0] word = odd ? {8'd0, data_in} : {data_in, 8'd0};
  wire [16:0] added = sum + word;
  wire [15:0] folded = added[15:0] + added[16];
  assign empty = committed == tail;

  always @(posedge clk) begin
    if (writes) memory[head[7:0]] <= data_in;
    data_out <= memory[tail[7:0]];
  end

  always @(posedge clk) begin
    nearly_full <= used >= threshold;
    if (pop && !empty) tail <= tail + 1;
    if (push) begin
      odd        <= !odd && !last;
      sum        <= last ? 16'd0 : folded;
      overflowed <= !writes && !last;
      if (last && (drop || !writes)) head <= committed;
      else if (writes) head <= head + 1;
      if (last && !drop && writes) begin
        committed <= head + 1;
        length    <= head + 1 - committed;
        checksum  <= ~folded;
      end
    end
    if (reset) {head, committed, tail, sum, odd, overflowed} <= 0;
  end
endmodule
