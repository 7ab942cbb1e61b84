-- fails at line 2
workspaceFormat 2;
print "restored"
