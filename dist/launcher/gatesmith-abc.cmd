@echo off
rem Stands in for ABC inside Yosys: abc -exe PATH\gatesmith-abc.cmd. See docs\yosys.md.
"%~dp0gatesmith.cmd" abc %*
