"""The worksheet functions, and their packaging for Excel, Calc and named LAMBDAs."""
