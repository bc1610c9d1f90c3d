"""Remake the pictures of docs/tutorial.md: `python -m tools.tutorial_pictures`.

It needs LibreOffice (`soffice`), Poppler (`pdftoppm`) and the Chromium that `make test` uses.
"""

import subprocess
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl
from openpyxl.worksheet.properties import PageSetupProperties
from PIL import Image, ImageChops, ImageOps
from playwright.sync_api import sync_playwright

from cohortcast.study.project import project_dir
from tools.tutorial import PAGE, WORKBOOK, follow

_CELLS = {"instructions": "A1:G13", "population": "A1:E7", "settings": "A1:C9", "assumptions": "A1:F4"}
# Each picture's scenario, and the first and last parts of the report that it shows.
_VIEWS = {
    "report": ("baseline", "body", "#trend"),
    "scenarios": ("baseline", "#scenarios", "#scenarios table >> visible=true"),
    "schools": ("homes", "#bands", "#bands"),
}


def draw_sheets(workbook: Path) -> None:
    """Print the cells with their grid and headings, a sheet to a page."""
    book = openpyxl.load_workbook(workbook)
    for sheet in book.worksheets:
        if sheet.title not in _CELLS:
            book.remove(sheet)
            continue
        sheet.print_area = _CELLS[sheet.title]
        sheet.print_options.headings = True
        sheet.print_options.gridLines = sheet.sheet_view.showGridLines is not False
        sheet.page_setup.orientation = "landscape"
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    with TemporaryDirectory() as name:
        folder = Path(name)
        book.save(folder / "sheets.xlsx")
        profile = f"-env:UserInstallation={folder.as_uri()}/profile"
        subprocess.run(["soffice", profile, "--headless", "--convert-to", "pdf", "sheets.xlsx"], cwd=folder, check=True)
        subprocess.run(["pdftoppm", "-r", "110", "-png", "sheets.pdf", "page"], cwd=folder, check=True)
        for title, path in zip(book.sheetnames, sorted(folder.glob("page*.png")), strict=True):
            page = Image.open(path).convert("RGB")
            _save(title, ImageOps.expand(page.crop(ImageChops.invert(page).getbbox()), 4, "white"))


def draw_report(report: Path) -> None:
    chromium = subprocess.run([project_dir() / ".ci/chromium"], capture_output=True, text=True, check=True)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium.stdout.strip() or None)
        for name, (scenario, first, last) in _VIEWS.items():
            page = browser.new_page(viewport={"width": 960, "height": 6000}, reduced_motion="reduce")
            page.goto(f"{report.as_uri()}#scenario={scenario}")
            page.wait_for_selector("main[aria-busy=false]")
            top = page.locator(first).evaluate("part => part.getBoundingClientRect().top")
            bottom = page.locator(last).evaluate("part => part.getBoundingClientRect().bottom")
            shot = page.screenshot(clip={"x": 0, "y": max(top - 8, 0), "width": 960, "height": bottom - top + 16})
            _save(name, Image.open(BytesIO(shot)).convert("RGB"))


def _save(name: str, picture: Image.Image) -> None:
    small = picture.quantize(128, Image.Quantize.FASTOCTREE)
    small.save(PAGE.parent / f"images/tutorial-{name}.png", optimize=True)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        follow(Path(scratch))
        draw_sheets(Path(scratch, WORKBOOK))
        draw_report(Path(scratch, "results/report.html"))
