"""Writes scipy_reference.json: python3 scipy_reference.py > scipy_reference.json"""
import json
import numpy as np
from scipy import signal

x = np.round(np.cumsum(np.random.default_rng(1).normal(size=48)) + 20 * (np.arange(48) > 20) + 500, 3)
cases = []
for order, cutoff, rate in [(4, 6.15, 60), (1, 10, 100), (3, 40, 500), (8, 30, 1000)]:
    sos = signal.butter(order, cutoff, fs=rate, output="sos")
    for causal in (False, True):
        y = signal.sosfilt(sos, x, zi=signal.sosfilt_zi(sos) * x[0])[0] if causal else signal.sosfiltfilt(sos, x)
        cases.append(dict(filter="butterworth", order=order, cutoff=cutoff, rate=rate, causal=causal, y=y.tolist()))
for taps, degree, derivative, rate in [(11, 2, 0, 150), (11, 2, 1, 150), (5, 3, 2, 30), (21, 5, 1, 500), (7, 0, 0, 100)]:
    y = signal.savgol_filter(x, taps, degree, deriv=derivative, delta=1 / rate)
    cases.append(dict(filter="savgol", taps=taps, degree=degree, derivative=derivative, rate=rate, y=y.tolist()))
print('{"x": %s, "cases": [\n%s\n]}' % (json.dumps(x.tolist()), ",\n".join(map(json.dumps, cases))))
