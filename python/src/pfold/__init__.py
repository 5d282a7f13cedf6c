"""Committors, free energies and rates from molecular trajectories. This package drives the pfold command."""

from ._command import InputError, PfoldError, PfoldWarning
from ._functions import Comparison, Seeds, analyze, apply, committor, compare, mfpt, modes, network, seeds
from ._results import (
    AppliedResult,
    CommittorResult,
    Estimate,
    MfptResult,
    ModesResult,
    NetworkResult,
    Observable,
    Result,
    Verdict,
)

__all__ = [
    "AppliedResult",
    "CommittorResult",
    "Comparison",
    "Estimate",
    "InputError",
    "MfptResult",
    "ModesResult",
    "NetworkResult",
    "Observable",
    "PfoldError",
    "PfoldWarning",
    "Result",
    "Seeds",
    "Verdict",
    "analyze",
    "apply",
    "committor",
    "compare",
    "mfpt",
    "modes",
    "network",
    "seeds",
]
