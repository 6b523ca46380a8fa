// A histogram in block RAM. Each sample, less an offset, is scaled and clamped to one of 256 bins,
// whose count saturates. The fullest bin is tracked, and `clear` empties one bin a cycle.
module histogram (
    input             clk,
    input             clear,
    input             valid,
    input      [11:0] sample,
    input      [11:0] offset,
    input      [ 1:0] shift,
    input      [ 7:0] query,
    output     [15:0] count,
    output reg [ 7:0] peak_bin,
    output reg [15:0] peak
);
  reg  [15:0] counts[0:255];
  reg  [15:0] stored, written;
  reg  [ 7:0] bin, read_bin, written_bin, sweep;
  reg         has_bin, has_read, has_written;
  wire [12:0] difference = {1'b0, sample} - offset;
  wire [11:0] scaled = difference[11:0] >> shift;
  wire [ 7:0] address = has_bin ? bin : query;
  // A bin that was written in the cycle of its read is taken from the pipeline.
  assign count = has_written && written_bin == read_bin ? written : stored;
  wire [15:0] next = &count ? count : count + 1;

  always @(posedge clk) begin
    stored <= counts[address];
    if (clear || has_read) counts[clear ? sweep : read_bin] <= clear ? 16'd0 : next;
  end

  always @(posedge clk) begin
    bin         <= difference[12] ? 8'd0 : |scaled[11:8] ? 8'd255 : scaled[7:0];
    has_bin     <= valid && !clear;
    read_bin    <= address;
    has_read    <= has_bin && !clear;
    written     <= next;
    written_bin <= read_bin;
    has_written <= has_read && !clear;
    sweep       <= clear ? sweep + 1 : 8'd0;
    if (clear) begin
      peak     <= 0;
      peak_bin <= 0;
    end else if (has_written && written > peak) begin
      peak     <= written;
      peak_bin <= written_bin;
    end
  end
endmodule
