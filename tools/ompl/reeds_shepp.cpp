// Times OMPL's RRT-Connect over Reeds-Shepp curves, with path simplification, for a car's rectangle.
// car_race.py writes its input. It prints each run's milliseconds and the path's length, or -1 for none.
#include <ompl/base/spaces/ReedsSheppStateSpace.h>
#include <ompl/geometric/SimpleSetup.h>
#include <ompl/geometric/planners/rrt/RRTConnect.h>

#include <array>
#include <chrono>
#include <cmath>
#include <iostream>
#include <string>
#include <vector>

namespace ob = ompl::base;
namespace og = ompl::geometric;
using Point = std::array<double, 2>;

// Motions are tested at this spacing, in metres.
constexpr double SPACING = 0.05;

struct Scene {
    double ahead, halfLength, halfWidth;
    std::vector<std::vector<Point>> polygons;
    std::vector<std::string> rows;  // of the map, from the lowest y; # is blocked
    Point origin;
    double side;

    bool isFree(double x, double y, double heading) const {
        double c = std::cos(heading), s = std::sin(heading);
        Point centre{x + ahead * c, y + ahead * s};
        auto local = [&](Point p) {
            return Point{c * (p[0] - centre[0]) + s * (p[1] - centre[1]), c * (p[1] - centre[1]) - s * (p[0] - centre[0])};
        };
        for (const auto &polygon : polygons) {
            bool inside = false;
            Point a = local(polygon.back());
            for (Point corner : polygon) {
                Point b = local(corner), m{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}, r{(b[0] - a[0]) / 2, (b[1] - a[1]) / 2};
                if (std::abs(m[0]) <= halfLength + std::abs(r[0]) && std::abs(m[1]) <= halfWidth + std::abs(r[1]) &&
                    std::abs(m[0] * r[1] - m[1] * r[0]) <= std::abs(r[0]) * halfWidth + std::abs(r[1]) * halfLength) return false;
                inside ^= (a[1] > 0) != (b[1] > 0) && a[0] - a[1] * r[0] / r[1] > 0;
                a = b;
            }
            if (inside) return false;
        }
        if (rows.empty()) return true;
        Point reach{std::abs(c) * halfLength + std::abs(s) * halfWidth, std::abs(s) * halfLength + std::abs(c) * halfWidth};
        auto cell = [&](int axis, int sign) { return (int)std::floor((centre[axis] + sign * reach[axis] - origin[axis]) / side); };
        double half = side / 2 * (std::abs(c) + std::abs(s));
        int first = std::max(0, cell(0, -1)), last = std::min((int)rows[0].size() - 1, cell(0, 1));
        for (int row = std::max(0, cell(1, -1)), top = std::min((int)rows.size() - 1, cell(1, 1)); row <= top; row++) {
            for (int column = first; column <= last; column++) {
                if (rows[row][column] != '#') continue;
                Point p = local({origin[0] + (column + 0.5) * side, origin[1] + (row + 0.5) * side});
                if (std::abs(p[0]) <= halfLength + half && std::abs(p[1]) <= halfWidth + half) return false;
            }
        }
        return true;
    }
};

int main() {
    ompl::msg::noOutputHandler();
    ompl::RNG::setSeed(1);
    Scene scene;
    int runs, count;
    double limit, radius;
    ob::RealVectorBounds bounds(2);
    std::vector<double> from(3), to(3);
    std::cin >> runs >> limit >> radius >> scene.ahead >> scene.halfLength >> scene.halfWidth >> bounds.high[0] >> bounds.high[1];
    std::cin >> from[0] >> from[1] >> from[2] >> to[0] >> to[1] >> to[2] >> count;
    scene.polygons.resize(count);
    for (auto &polygon : scene.polygons) {
        std::cin >> count;
        polygon.resize(count);
        for (auto &point : polygon) std::cin >> point[0] >> point[1];
    }
    std::cin >> scene.origin[0] >> scene.origin[1] >> scene.side;
    for (std::string row; std::cin >> row;) scene.rows.push_back(row);

    for (int run = 0; run < runs; run++) {
        auto space = std::make_shared<ob::ReedsSheppStateSpace>(radius);
        space->setBounds(bounds);
        space->setLongestValidSegmentFraction(SPACING / space->getMaximumExtent());
        og::SimpleSetup setup(space);
        setup.setStateValidityChecker([&](const ob::State *state) {
            const auto *pose = state->as<ob::SE2StateSpace::StateType>();
            return space->satisfiesBounds(state) && scene.isFree(pose->getX(), pose->getY(), pose->getYaw());
        });
        ob::ScopedState<> start(space), goal(space);
        start = from;
        goal = to;
        start.enforceBounds();
        goal.enforceBounds();
        setup.setStartAndGoalStates(start, goal);
        setup.setPlanner(std::make_shared<og::RRTConnect>(setup.getSpaceInformation()));
        setup.setup();
        auto began = std::chrono::steady_clock::now();
        bool solved = setup.solve(limit) == ob::PlannerStatus::EXACT_SOLUTION;
        if (solved) setup.simplifySolution();
        std::chrono::duration<double, std::milli> took = std::chrono::steady_clock::now() - began;
        std::cout << took.count() << ' ' << (solved ? setup.getSolutionPath().length() : -1) << std::endl;
    }
}
