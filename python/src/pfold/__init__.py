"""Committors, free energies and rates from molecular trajectories. This package drives the pfold command."""

from ._command import InputError, PfoldError, PfoldWarning
from ._functions import Seeds, analyze, apply, committor, mfpt, modes, network, seeds
from ._results import AppliedResult, CommittorResult, Estimate, MfptResult, ModesResult, NetworkResult, Result, Verdict

__all__ = [
    "AppliedResult",
    "CommittorResult",
    "Estimate",
    "InputError",
    "MfptResult",
    "ModesResult",
    "NetworkResult",
    "PfoldError",
    "PfoldWarning",
    "Result",
    "Seeds",
    "Verdict",
    "analyze",
    "apply",
    "committor",
    "mfpt",
    "modes",
    "network",
    "seeds",
]
