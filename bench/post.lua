-- For wrk: posts the lines of a file in turn, and ends with one line of JSON.
-- A line is a body, after an optional path and a tab.
local requests, last = {}, 0

function init(args)
  for line in io.lines(args[1]) do
    local path, body = line:match("^(/.-)\t(.*)$")
    requests[#requests + 1] = wrk.format("POST", path, { ["Content-Type"] = "application/json" }, body or line)
  end
end

function request()
  last = last % #requests + 1
  return requests[last]
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format('{"requests": %d, "microseconds": %d, "p99_microseconds": %d, "failures": %d}',
    summary.requests, summary.duration, latency:percentile(99),
    errors.connect + errors.read + errors.write + errors.status + errors.timeout))
end
