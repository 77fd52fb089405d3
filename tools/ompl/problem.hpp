// The Kino-PAX paper's three models and a swept-box collision test, for the OMPL baseline.
#pragma once
#include <algorithm>
#include <array>
#include <cmath>
#include <istream>
#include <stdexcept>
#include <string>
#include <vector>

constexpr double kStep = 0.1;
constexpr int kMaxSteps = 10;
constexpr int kMaxDim = 12;

struct Model {
    int dim;
    std::vector<double> lo, hi, controlLo, controlHi;
    std::vector<int> angles;
    void (*ode)(const double* x, const double* u, double* dx);
};

inline void doubleIntegrator(const double* x, const double* u, double* dx) {
    for (int i = 0; i < 3; i++) dx[i] = x[i + 3], dx[i + 3] = u[i];
}

inline void dubinsAirplane(const double* x, const double* u, double* dx) {
    double ground = x[5] * std::cos(x[4]);
    dx[0] = ground * std::cos(x[3]), dx[1] = ground * std::sin(x[3]), dx[2] = x[5] * std::sin(x[4]);
    dx[3] = u[0], dx[4] = u[1], dx[5] = u[2];
}

inline void quadcopter(const double* x, const double* c, double* dx) {
    constexpr double g = 9.81;
    double sr = std::sin(x[3]), cr = std::cos(x[3]), sp = std::sin(x[4]), cp = std::cos(x[4]);
    double sy = std::sin(x[5]), cy = std::cos(x[5]);
    double u = x[6], v = x[7], w = x[8], p = x[9], q = x[10], r = x[11];
    double side = cr * v - sr * w, up = sr * v + cr * w, ahead = cp * u + sp * up;
    dx[0] = cy * ahead - sy * side, dx[1] = sy * ahead + cy * side, dx[2] = cp * up - sp * u;
    double turn = (q * sr + r * cr) / cp;
    dx[3] = p + turn * sp, dx[4] = q * cr - r * sr, dx[5] = turn;
    double drag = 0.01 * std::sqrt(u * u + v * v + w * w), spin = 2e-6 * std::sqrt(p * p + q * q + r * r);
    dx[6] = r * v - q * w + g * sp - drag * u;
    dx[7] = p * w - r * u - g * cp * sr - drag * v;
    dx[8] = q * u - p * v - g * cp * cr - drag * w + c[0];
    dx[9] = c[1] - q * r - spin * p, dx[10] = c[2] + p * r - spin * q, dx[11] = (c[3] - spin * r) / 2;
}

// Position bounds are left zero here: the problem's workspace supplies them.
inline Model modelNamed(const std::string& name) {
    const double pi = M_PI;
    if (name == "double_integrator")
        return {6, {0, 0, 0, -.3, -.3, -.3}, {0, 0, 0, .3, .3, .3}, {-.2, -.2, -.2}, {.2, .2, .2}, {}, doubleIntegrator};
    if (name == "dubins_airplane")
        return {6, {0, 0, 0, -pi, -pi / 3, 0}, {0, 0, 0, pi, pi / 3, .3},
                {-pi / 4, -pi / 4, -.3}, {pi / 4, pi / 4, .3}, {3}, dubinsAirplane};
    if (name == "quadcopter")
        return {12, {0, 0, 0, -pi, -1.3, -pi, -30, -30, -30, -4, -4, -4}, {0, 0, 0, pi, 1.3, pi, 30, 30, 30, 4, 4, 4},
                {0, -pi, -pi, -pi}, {30, pi, pi, pi}, {3, 5}, quadcopter};
    throw std::runtime_error("no baseline model named " + name);
}

struct Problem {
    static constexpr int kCells = 16;
    Model model;
    std::vector<double> start;
    std::array<double, 3> goal;
    double goalRadius;
    std::vector<std::array<double, 6>> boxes;
    std::vector<std::vector<int>> boxesInCell;

    // Reads: model, workspace min and max, start, goal, radius, box count, boxes (min corner, max corner).
    explicit Problem(std::istream& in) : boxesInCell(kCells * kCells * kCells) {
        std::string name;
        size_t count;
        in >> name;
        model = modelNamed(name);
        for (int i = 0; i < 3; i++) in >> model.lo[i];
        for (int i = 0; i < 3; i++) in >> model.hi[i];
        start.resize(model.dim);
        for (double& v : start) in >> v;
        in >> goal[0] >> goal[1] >> goal[2] >> goalRadius >> count;
        boxes.resize(count);
        for (size_t b = 0; b < count; b++) {
            for (double& v : boxes[b]) in >> v;
            anyCell(&boxes[b][0], &boxes[b][3], [&](int c) { return boxesInCell[c].push_back(b), false; });
        }
        if (!in) throw std::runtime_error("the problem on standard input is cut short");
    }

    int cell(double v, int axis) const {
        return std::clamp(int(kCells * (v - model.lo[axis]) / (model.hi[axis] - model.lo[axis])), 0, kCells - 1);
    }

    template <class F> bool anyCell(const double* lo, const double* hi, F test) const {
        for (int i = cell(lo[0], 0); i <= cell(hi[0], 0); i++)
            for (int j = cell(lo[1], 1); j <= cell(hi[1], 1); j++)
                for (int k = cell(lo[2], 2); k <= cell(hi[2], 2); k++)
                    if (test((i * kCells + j) * kCells + k)) return true;
        return false;
    }

    bool collides(const double* a, const double* b) const {
        double lo[3], hi[3];
        for (int i = 0; i < 3; i++) lo[i] = std::min(a[i], b[i]), hi[i] = std::max(a[i], b[i]);
        return anyCell(lo, hi, [&](int c) {
            for (int index : boxesInCell[c]) {
                const auto& o = boxes[index];
                if (lo[0] <= o[3] && hi[0] >= o[0] && lo[1] <= o[4] && hi[1] >= o[1] && lo[2] <= o[5] && hi[2] >= o[2])
                    return true;
            }
            return false;
        });
    }

    // One RK4 step in place; false when it leaves the bounds or its swept box touches an obstacle.
    bool step(double* x, const double* u) const {
        double from[3] = {x[0], x[1], x[2]}, k[4][kMaxDim], y[kMaxDim];
        model.ode(x, u, k[0]);
        for (int s = 1; s < 4; s++) {
            for (int i = 0; i < model.dim; i++) y[i] = x[i] + (s < 3 ? kStep / 2 : kStep) * k[s - 1][i];
            model.ode(y, u, k[s]);
        }
        for (int i = 0; i < model.dim; i++) x[i] += kStep / 6 * (k[0][i] + 2 * k[1][i] + 2 * k[2][i] + k[3][i]);
        for (int i : model.angles) x[i] -= 2 * M_PI * std::nearbyint(x[i] / (2 * M_PI));
        for (int i = 0; i < model.dim; i++)
            if (!(x[i] >= model.lo[i] && x[i] <= model.hi[i])) return false;
        return !collides(from, x);
    }

    double goalDistance(const double* x) const { return std::hypot(x[0] - goal[0], x[1] - goal[1], x[2] - goal[2]); }
};
