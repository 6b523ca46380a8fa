// A serial port: 8 data bits, even parity and one stop bit, at a programmable rate.
module uart (
    input             clk,
    input             reset,
    input      [11:0] divisor,
    input      [ 7:0] tx_data,
    input             tx_start,
    output            tx_busy,
    output            tx,
    input             rx,
    output reg [ 7:0] rx_data,
    output reg        rx_valid,
    output reg        rx_error
);
  reg [11:0] tx_timer, rx_timer;
  reg [10:0] tx_frame;
  reg [ 9:0] rx_frame;
  reg [ 3:0] tx_left, rx_left;
  reg [ 1:0] rx_sync;

  assign tx_busy = tx_left != 0;
  assign tx = tx_frame[0];

  always @(posedge clk)
    if (reset) begin
      tx_frame <= ~11'd0;
      tx_left  <= 0;
      tx_timer <= 0;
    end else if (!tx_busy) begin
      tx_timer <= divisor;
      if (tx_start) begin
        tx_frame <= {1'b1, ^tx_data, tx_data, 1'b0};
        tx_left  <= 11;
      end
    end else if (tx_timer == 0) begin
      tx_timer <= divisor;
      tx_frame <= {1'b1, tx_frame[10:1]};
      tx_left  <= tx_left - 1;
    end else tx_timer <= tx_timer - 1;

  always @(posedge clk) begin
    rx_sync  <= {rx_sync[0], rx};
    rx_valid <= 0;
    if (reset) rx_left <= 0;
    else if (rx_left == 0) begin
      rx_timer <= divisor >> 1;
      if (!rx_sync[1]) rx_left <= 11;
    end else if (rx_timer == 0) begin
      rx_timer <= divisor;
      rx_frame <= {rx_sync[1], rx_frame[9:1]};
      rx_left  <= rx_left - 1;
      if (rx_left == 1) begin
        rx_data  <= rx_frame[8:1];
        rx_valid <= 1;
        rx_error <= ^rx_frame[9:1] | rx_frame[0] | !rx_sync[1];
      end
    end else rx_timer <= rx_timer - 1;
  end
endmodule
