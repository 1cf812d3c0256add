<?xml version="1.0" encoding="UTF-8"?>
<payara-web-app>
  <!-- The WAR's own H2 and Jackson win over the server's. -->
  <class-loader delegate="false"/>
</payara-web-app>
