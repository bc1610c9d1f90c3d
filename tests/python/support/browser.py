"""Open a report in headless Chromium, and read it as a visitor would."""

import subprocess
from urllib.parse import urlencode

from cohortcast.study.project import project_dir


def launch(playwright):
    found = subprocess.run([project_dir() / ".ci/chromium"], capture_output=True, text=True, check=True)
    return playwright.chromium.launch(executable_path=found.stdout.strip() or None)


def number(text):
    return float(text.replace(",", "").replace("\N{MINUS SIGN}", "-").removesuffix("%"))


class Report:
    """An open report. `problems` collects its errors, its dialogs and any request for something outside the file."""

    def __init__(self, page, path, **choice):
        self.page = page
        self.problems = []
        page.on("pageerror", lambda error: self.problems.append(error.message))
        page.on("console", lambda message: self.problems.append(message.text))
        page.on("dialog", lambda dialog: (self.problems.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda r: r.url.startswith(("data:", path.as_uri())) or self.problems.append(r.url))
        page.goto(f"{path.as_uri()}#{urlencode(choice)}")
        page.wait_for_selector("main[aria-busy=false]", state="attached")

    def text(self, selector):
        return self.page.locator(selector).text_content()

    def texts(self, selector):
        return self.page.locator(selector).all_text_contents()

    def rows(self, selector):
        return self.page.locator(f"{selector} tbody tr").evaluate_all(
            "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
        )

    def column(self, selector, position):
        """The numbers in one column of a table, by the name of their row. Blanks are left out."""
        return {row[0]: number(row[position]) for row in self.rows(selector) if row[position] != "\N{EN DASH}"}

    def cards(self):
        return set(self.page.locator(".card:not([hidden])").evaluate_all("cards => cards.map(card => card.id)"))

    def drawn(self, card):
        """The data of a card's chart, by series."""
        return self.page.locator(f"#{card} canvas").evaluate(
            "canvas => Object.fromEntries(Chart.getChart(canvas).data.datasets.map(s => [s.tip ?? s.label, s.data]))"
        )
