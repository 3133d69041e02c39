// What the native drivers share. Each answers a line of "REQUEST NUMBER..." on stdin with a line of numbers.
#pragma once

#include <climits>
#include <cstdio>
#include <ctime>
#include <functional>
#include <iostream>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>
#ifdef __GLIBC__
#include <malloc.h>
#endif

using Numbers = std::vector<double>;

class Arguments {
 public:
  explicit Arguments(std::istream& line) : line(line) {}

  double number() {
    double value;
    if (!(line >> value)) throw std::runtime_error("The request has too few numbers");
    return value;
  }

  int integer() { return static_cast<int>(number()); }

  // Its length comes first.
  template <class Item>
  std::vector<Item> list() {
    std::vector<Item> items(integer());
    for (Item& item : items) item = static_cast<Item>(number());
    return items;
  }

 private:
  std::istream& line;
};

// The processor time of each run, in milliseconds.
template <class Work>
Numbers timesOf(int runs, Work work) {
  Numbers times;
  for (int run = 0; run < runs; run++) {
    const std::clock_t start = std::clock();
    work();
    times.push_back(1000.0 * (std::clock() - start) / CLOCKS_PER_SEC);
  }
  return times;
}

inline int serve(const std::map<std::string, std::function<Numbers(Arguments&)>>& requests) {
#ifdef __GLIBC__
  // Large blocks would go back to the system when freed, and every run would pay for their page faults again.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, INT_MAX);
#endif
  std::ios::sync_with_stdio(false);
  for (std::string text; std::getline(std::cin, text);) {
    std::istringstream line(text);
    std::string name;
    line >> name;
    Arguments arguments(line);
    for (double value : requests.at(name)(arguments)) std::printf("%.10g ", value);
    std::printf("\n");
    std::fflush(stdout);
  }
  return 0;
}
