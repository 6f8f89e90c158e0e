"""1,000 runs of an unedited Fortran 77 program, with the same results on any number of workers."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

import pyshim


def replicate(model, seed):
    # Threads share the model and the hidden stream. Processes would not need this.
    with pyshim.exclusive():
        # The program counts on its DATA statements, which `fresh` puts back.
        model.main(input=f"{seed} 0.01", fresh=True)
        return int(model.result.ntotal)


if __name__ == "__main__":
    task = partial(replicate, pyshim.load(Path(__file__).with_name("epidemic.f")))
    # G05CBF's streams for the seeds 1, 2, 3, ... are small multiples of one another.
    seeds = pyshim.Generator(1).choice(2**30, 1000, replace=False).tolist()
    sizes = np.array([task(seed) for seed in seeds])
    print(f"{np.mean(sizes > 40):.1%} of outbreaks are large, with {sizes[sizes > 40].mean():.1f} cases on average")

    spawning = partial(ProcessPoolExecutor, mp_context=multiprocessing.get_context("spawn"))
    for count, kind, executor in [
        (2, "processes", spawning),
        (3, "processes", spawning),
        (4, "threads", ThreadPoolExecutor),
    ]:
        with executor(count) as pool:
            same = np.array_equal(list(pool.map(task, seeds, chunksize=25)), sizes)
        print(f"{count} {kind}: {'the same' if same else 'different'} results")
