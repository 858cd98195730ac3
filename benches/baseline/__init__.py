"""Branch-and-cut baselines (SCIP) for the Stackelberg Minimum Spanning Tree game.

    python -m baseline FILE --model {cardinal,lifted,directed} --time-limit SECONDS

FILE is a CSV with header u,v,color,cost, whose red edges have positive whole costs and span
the graph. One JSON line is printed.

This is the project's own peer. Its separation runs in Python, and it skips the LP on very large
programs.

Let c_0 < c_1 < ... be the red costs, R_l the red edges cheaper than c_l, and y[e,l] = 1
if e is bought at a price of at least c_l. The columns are the differences
y[e,l] - y[e,l+1] >= 0: the same polytope as monotone y, without the monotonicity rows.

cardinal  The program of Cardinal et al. (WADS 2007): y[.,l] is a forest of G/R_l, and
          y[f,l] + sum(y[e,0] for blue e in P) <= |blue P| for each path P that joins
          the ends of f in blue + R_l.
lifted    One family that contains both. For a spanning tree Z of G/R_l let j(e) be the
          least level at which Z + R_j joins the ends of e. Then y[e,j(e)] is a forest of
          G/R_l. (Induct on j: a bought edge that costs c_j or more is a bridge of the
          bought set in G/R_j, and contracting more of R_l closes no cycle in the span of Z.)
directed  The lifted cuts on the follower's whole tree, oriented away from a root. Of p
          disjoint vertex sets that all meet one component of R_l, at least p - 1 are
          entered by an arc cheaper than c_l. The rows for singletons are in the first LP.

The incumbent is kept outside SCIP, which only sees it as an objective limit, so every
reported revenue is computed in integers from the bought set.
"""

import os

# Set before numpy loads, which reads them once.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
