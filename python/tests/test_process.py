"""Progress, interrupts and notebooks, and that nothing is left behind."""

import os
import select
import shlex
import signal
import subprocess
import sys
from xml.etree import ElementTree

import nbformat
import pytest
from conftest import EXAMPLES
from nbclient import NotebookClient

import uflh

# Preferences that have nothing to do with costs make a proof take hours.
HARD = """
import numpy as np, uflh
rng = np.random.default_rng(0)
hard = dict(costs=rng.random((300, 300)), preferences=rng.random((300, 300)), rows="customers", fixed_cost=1, threads=1)
"""


@pytest.fixture
def running(tmp_path, program):
    """A script that has shown its first plan; its temporary folder; and a wait for the end of its program."""
    temporary, fifo, wrapper = tmp_path / "temporary", tmp_path / "fifo", tmp_path / "wrapper"
    temporary.mkdir()
    os.mkfifo(fifo)
    # The program holds the FIFO open for as long as it lives.
    wrapper.write_text(f'#!/bin/sh\nexec {shlex.quote(program)} "$@" 9>{shlex.quote(str(fifo))}\n')
    wrapper.chmod(0o755)
    alive = os.open(fifo, os.O_RDONLY | os.O_NONBLOCK)

    def has_ended(seconds):
        return bool(select.select([alive], [], [], seconds)[0])

    script = HARD + "r = uflh.solve(**hard, time_limit=100)\nprint(r.status, r.stop_reason, r.customers.site.count())"
    with subprocess.Popen(
        [sys.executable, "-c", script],
        env=os.environ | {"TMPDIR": str(temporary), "UFLH_PROGRAM": str(wrapper)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job's would be ignored
    ) as process:
        try:
            assert any(" cost " in line for line in process.stderr)
            assert not has_ended(0)
            assert os.listdir(temporary)
            yield process, temporary, has_ended
        finally:
            process.kill()
            os.close(alive)


def test_an_interrupt_returns_the_best_plan(running):
    process, temporary, has_ended = running
    process.send_signal(signal.SIGINT)
    assert process.communicate()[0] == "feasible interrupted 300\n"
    assert has_ended(0)
    assert not os.listdir(temporary)


def test_the_program_ends_with_a_killed_python(running):
    process, temporary, has_ended = running
    process.kill()
    assert has_ended(60)
    assert not os.listdir(temporary)


def test_quick_work_is_silent_and_errors_leave_nothing(county, tmp_path, monkeypatch, capfd):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    uflh.solve(**county, quiet=True)
    with pytest.raises(uflh.InputError):
        uflh.solve(**county, gap=7)
    assert capfd.readouterr() == ("", "")
    assert not os.listdir(tmp_path)


def test_a_result_shows_its_summary_and_map(sites, customers, known):
    hostile = "<script>&"
    result = uflh.solve(sites=sites.rename({known["open"][0]: hostile}), customers=customers)
    summary, drawing = ElementTree.fromstring(f"<div>{result._repr_html_()}</div>")
    assert summary.text == repr(result)
    assert summary.text.startswith("status       optimal")
    assert len(drawing.findall("{*}circle")) == 72
    assert [text.text for text in drawing.findall(".//{*}text")] == [hostile, *known["open"][1:]]


def test_the_example_notebook_and_progress_in_a_kernel():
    notebook = nbformat.read(EXAMPLES / "planning.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(HARD + "uflh.solve(**hard, time_limit=100).stop_reason"))
    shown = []

    class Impatient(NotebookClient):
        """Presses the stop button on seeing a plan in the last cell's progress."""

        def process_message(self, msg, cell, cell_index):
            text = msg["content"].get("data", {}).get("text/plain", "")
            if cell is notebook.cells[-1] and " cost " in text and not shown:
                shown.append(text)
                os.killpg(self.km.provisioner.pgid, signal.SIGINT)
            return super().process_message(msg, cell, cell_index)

    Impatient(notebook, timeout=200, resources={"metadata": {"path": EXAMPLES}}).execute()
    outputs = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", ())]
    assert sum("<svg" in data.get("text/html", "") for data in outputs) >= 2
    assert [data["text/plain"] for data in outputs[-2:]] == ["", "'interrupted'"]
