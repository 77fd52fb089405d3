"""A model in a few lines, a plan round a pier, and a second plan once a boat turns out to be in the way."""

import kinopax
from kinopax import cos, norm, sin

x, y, heading, vx, vy, thrust, turn_rate, mass = kinopax.symbols("x y heading vx vy thrust turn_rate mass")
hovercraft = kinopax.Model(
    name="hovercraft",
    parameters={mass: 2},
    states={x: "position", y: "position", heading: "angle", vx: (-2, 2), vy: (-2, 2)},
    controls={thrust: (0, 3), turn_rate: (-1.5, 1.5)},
    equations={
        x: vx,
        y: vy,
        heading: turn_rate,
        vx: thrust / mass * cos(heading) - 0.5 * vx,
        vy: thrust / mass * sin(heading) - 0.5 * vy,
    },
    bodies=[{"type": "box", "size": (0.6, 0.4), "heading": heading}],
    constraints={"no wake": norm(vx, vy) <= 1.5},
)
harbour = kinopax.World((0, 0), (10, 6), [{"type": "box", "center": (5, 1.5), "size": (1, 3)}])
problem = kinopax.Problem(hovercraft, harbour, start=(1, 1, 0, 0, 0), goal=(9, 1), goal_radius=0.4)

with kinopax.Planner(hovercraft) as planner:
    first = planner.plan(problem)
    print(first)

    boat = first.plan.state_at(0.7 * first.plan.duration)[:2]
    now = problem.replace(start=first.plan.state_at(1.0), world=harbour.with_points([boat], radius=0.3))
    print("the first plan, now:", kinopax.Checker(hovercraft).check(now.replace(start=problem.start), first))
    second = planner.plan(now, previous_plan=first)
    print(second)

second.save("hovercraft.html")
