// Loaded into a measured process. At exit it reports the most kilobytes that the process had
// resident by half-way through its life, and in all.
const peak = () => process.resourceUsage().maxRSS;
const samples = [peak()];
setInterval(() => samples.push(peak()), 50).unref();
process.on('exit', () => console.error(samples[samples.length >> 1], peak()));
