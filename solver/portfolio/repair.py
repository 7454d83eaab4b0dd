"""Local search by the breakout method (Morris, 1993): move a vertex to relieve an overload, and where no move helps,
let that overload count for more. It finds colorings and proves nothing.

Floats rank the moves; whether a vertex is overloaded is decided in integers.
"""

import random
from collections.abc import Sequence

from solver.core.coloring import scaled_loads
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.race import Trial

_WORK_BETWEEN_PAUSES = 300  # about as long as a turn of the search that it races
_MOST_CANDIDATES = 6  # in-neighbors tried for one move; a sample keeps a move at a hub as cheap as any other
# Breaks ties at random, so that moves do not cycle. An overload counts 1 or more, so this is small beside one.
_NOISE = 0.01
# Where no move helps, an overload gains 1 and this share of the best move's harm: a deep trap fills in a few rounds.
_SHARE_OF_HARM = 0.5
_NOBODY = -1


class Repair:
    def __init__(self, graph: Graph, colors: int, start: Sequence[int], limits: Limits) -> None:
        """Colors of `start` beyond `colors` are given anew."""
        self._graph, self._colors, self._limits, self._start = graph, colors, limits, start
        self.penalty = [1.0] * len(graph)  # how much each vertex's overload counts by now

    def run(self) -> Trial[list[int]]:
        graph, colors, penalty = self._graph, self._colors, self.penalty
        into, out, capacity = graph.into, graph.out, graph.capacity
        color = [c if c <= colors else 0 for c in self._start]
        load = scaled_loads(graph, color)
        uncolored = [v for v, c in enumerate(color) if not c]
        suspects = [v for v, room in enumerate(capacity) if load[v] >= room]  # holds every overloaded vertex
        listed = set(suspects)
        chance, palette = random.Random(0).random, range(1, colors + 1)
        work = len(graph) // 3 + graph.size // 15
        while uncolored or suspects:
            if work >= _WORK_BETWEEN_PAUSES:
                self._limits.spend(work)
                work = 0
                yield
            if uncolored:
                victim, candidates = _NOBODY, [uncolored.pop()]
            else:
                i = int(chance() * len(suspects))
                victim = suspects[i]
                if load[victim] < capacity[victim]:
                    suspects[i] = suspects[-1]
                    suspects.pop()
                    listed.remove(victim)
                    continue
                own = color[victim]
                candidates = [u for u, _ in into[victim] if color[u] == own]
                if len(candidates) > _MOST_CANDIDATES:
                    candidates = [candidates[int(chance() * len(candidates))] for _ in range(_MOST_CANDIDATES)]
                candidates.append(victim)

            best_change, mover, target, new_load = float("inf"), 0, 0, 0
            for v in candidates:
                own, room = color[v], capacity[v]
                load_in, harm = [0] * (colors + 1), [0.0] * (colors + 1)
                for u, weight in into[v]:
                    load_in[color[u]] += weight
                for x, weight in out[v]:
                    with_v = load[x] if color[x] == own else load[x] + weight
                    if with_v >= capacity[x]:
                        added = weight if with_v - weight >= capacity[x] else with_v
                        harm[color[x]] += penalty[x] * (added / capacity[x])
                relief = harm[own] + (penalty[v] * (load[v] / room) if load[v] >= room else 0) if own else 0
                for c in palette:
                    if c != own:
                        change = harm[c] - relief + chance() * _NOISE
                        if load_in[c] >= room:
                            change += penalty[v] * (load_in[c] / room)
                        if change < best_change:
                            best_change, mover, target, new_load = change, v, c, load_in[c]
                work += 3 + colors // 3 + (len(into[v]) + len(out[v])) // 7
            if victim != _NOBODY and best_change >= 0:
                penalty[victim] += 1 + best_change * _SHARE_OF_HARM
                if best_change > _NOISE:  # a move that only the noise makes worse is still taken
                    continue

            own, color[mover], load[mover] = color[mover], target, new_load
            raised = [mover]
            for x, weight in out[mover]:
                if color[x] == target:
                    load[x] += weight
                    raised.append(x)
                elif color[x] == own and own:
                    load[x] -= weight
            for x in raised:
                if load[x] >= capacity[x] and x not in listed:
                    listed.add(x)
                    suspects.append(x)
            work += 3
        return color
