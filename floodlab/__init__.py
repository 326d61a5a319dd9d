"""Flood frequency analysis for the floodlab workbook."""
