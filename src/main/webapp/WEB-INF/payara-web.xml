<?xml version="1.0" encoding="UTF-8"?>
<payara-web-app>
  <!-- The WAR's own H2 and Jackson win over the server's. -->
  <class-loader delegate="false"/>
  <!-- No library holds a bean, a servlet or a route, and scanning them slows deployment. -->
  <scanning-exclude>*</scanning-exclude>
</payara-web-app>
