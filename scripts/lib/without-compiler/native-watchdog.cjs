// Takes the place of native-watchdog, which is C++, in code-server. That module ends an extension host that has lost
// its parent. Here the whole process group is ended instead.
exports.start = () => {};
