<?xml version="1.0" encoding="UTF-8"?>
<!-- sign-in.cli lays this over the WAR, which stays as it was built. -->
<jboss-web>
  <security-domain>pintle</security-domain>
</jboss-web>
