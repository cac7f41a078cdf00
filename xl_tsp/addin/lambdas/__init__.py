"""The paper's matrix functions as named LAMBDAs, for Excel where no add-in can run."""

from xl_tsp.addin.lambdas.book import write_lambda_workbook

__all__ = ["write_lambda_workbook"]
